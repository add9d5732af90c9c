/** Runs with every test file. Files share a process and its modules, so each takes back what it has faked and made. */
import { afterAll, vi } from 'vitest'
import { removeFolders } from './folders'

afterAll(() => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
  vi.unstubAllGlobals()
  vi.useRealTimers()
  removeFolders()
})
