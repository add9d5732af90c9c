import { execFile } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { build } from 'esbuild'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { packageRoot } from '@/grader/package-root'

// Inside the package, where the bundle can find the guests.
const folder = mkdtempSync(join(packageRoot(), 'dist', 'guest-test-'))
const outfile = join(folder, 'child.mjs')

beforeAll(async () => {
  const entryPoints = [join(import.meta.dirname, 'child.ts')]
  await build({
    entryPoints,
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    packages: 'external',
    alias: { '@': packageRoot() },
  })
})
afterAll(() => rmSync(folder, { recursive: true }))

async function probe(name: string, ...flags: string[]) {
  const { stdout } = await promisify(execFile)(process.execPath, [
    '--stack-size=6000',
    '--expose-gc',
    ...flags,
    outfile,
    name,
  ])
  return JSON.parse(stdout)
}

test("recursion goes deep, and stops at the same point under both of V8's compilers", async () => {
  const baseline = await probe('depths', '--liftoff-only')
  expect(await probe('depths', '--no-liftoff')).toEqual(baseline)
  for (const { key } of Object.values(baseline)) expect(key).toBe('guest.recursion')
  for (const name of ['TypeScript calls', 'Python calls', 'Python cache'])
    expect(baseline[name].depth, name).toBeGreaterThan(5000)
  for (const name of ['TypeScript map', 'Python lru_cache', 'Python generator'])
    expect(baseline[name].depth, name).toBeGreaterThan(2000)
})

test('a process gives back what hogs took, and does not grow with submissions', async () => {
  const { warm, later, peak } = await probe('memory')
  expect(peak).toBeLessThan(400)
  expect(later - warm).toBeLessThan(40)
})
