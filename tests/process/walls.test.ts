import { existsSync, readlinkSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { afterEach, beforeEach, describe, expect, it, vi } from 'vitest'
import { folderWith } from '../support/folders'
import { bubblewrapPath } from '../support/programs'
import { descendants, isGradingProcess, packThatSays, startGrader } from './support'

const bubblewrap = bubblewrapPath()

afterEach(() => void vi.unstubAllEnvs())

describe.each(bubblewrap ? ['off', 'required'] : ['off'])('pack code, with bubblewrap %s', (setting) => {
  beforeEach(() => void vi.stubEnv('PIGEONHOLE_BUBBLEWRAP', setting))

  it("sees nothing of the server's environment", async () => {
    vi.stubEnv('DATABASE_URL', 'postgres://sample')
    expect(await startGrader().ask(`'DATABASE_URL' in process.env`)).toBe('false')
  })

  it('cannot read, write, start programs or start threads', async () => {
    const folder = folderWith({ 'grades.txt': 'private' })
    const attempts = [
      `node('fs').readFileSync(${JSON.stringify(join(folder, 'grades.txt'))})`,
      `node('fs').readdirSync(${JSON.stringify(resolve('dist/packs'))})`,
      `node('fs').writeFileSync(${JSON.stringify(join(folder, 'new.txt'))}, '')`,
      `node('child_process').execFileSync(process.execPath, ['--version'])`,
      `new (node('worker_threads').Worker)('', { eval: true })`,
    ]
    const codes = attempts.map((attempt) => `(() => { try { ${attempt} } catch (error) { return error.code } })()`)
    const answer = await startGrader().ask(`[${codes}].join(' ')`)
    expect(answer?.split(' ')).toEqual(attempts.map(() => 'ERR_ACCESS_DENIED'))
    expect(existsSync(join(folder, 'new.txt'))).toBe(false)
  })
})

it.skipIf(!bubblewrap)('has a network and a file system of its own inside bubblewrap', async () => {
  const folder = folderWith({ 'grades.txt': 'private' })
  const { ask } = startGrader()
  expect(await ask(`Object.keys(node('os').networkInterfaces())`)).toBe('lo')
  const [pid] = descendants().filter(isGradingProcess)
  expect(readlinkSync(`/proc/${pid}/ns/net`)).not.toBe(readlinkSync('/proc/self/ns/net'))
  const visible = (path: string) => existsSync(`/proc/${pid}/root${resolve(path)}`)
  expect(['dist/guests', folder, 'node_modules', 'exercises'].map(visible)).toEqual([true, false, false, false])
})

it('keeps a process warm for its pack, and never shares it with another', async () => {
  const { grade } = startGrader()
  const first = await packThatSays(`(globalThis.mark ??= String(Math.random()))`)
  const second = await packThatSays(`globalThis.mark`)
  const said = async (pack: typeof first) => (await grade(pack)).checks[0].message
  const mark = await said(first)
  expect(await said(second)).toBe('undefined')
  expect(await said(first)).toBe(mark)
})
