import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { CompilationCache } from '@/grader/process/cache/compilations'
import { makeOnce } from '@/grader/process/cache/make-once'

function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'pigeonhole-test-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  return folder
}

const age = (path: string, days: number) => utimesSync(path, 0, Date.now() / 1000 - days * 86_400)
const fill = async (folder: string) => writeFileSync(join(folder, 'part'), 'whole')

describe('a part of the toolchain', () => {
  it('is made once for all who ask together', async () => {
    const parent = scratch()
    let made = 0
    await Promise.all([1, 2, 3].map(() => makeOnce(join(parent, 'v1'), (folder) => (made++, fill(folder)))))
    expect([made, readdirSync(parent)]).toEqual([1, ['v1']])
  })

  it('is made after a process was killed at it, and old versions go', async () => {
    const parent = scratch()
    for (const name of ['v0', 'v1', 'v2.unfinished-abc']) mkdirSync(join(parent, name))
    writeFileSync(join(parent, 'v2.lock'), '')
    age(join(parent, 'v2.lock'), 0.001)
    for (const name of ['v0', 'v2.unfinished-abc']) age(join(parent, name), 30)
    await makeOnce(join(parent, 'v2'), fill)
    expect(readdirSync(parent)).toEqual(['v1', 'v2'])
  })

  it('leaves nothing behind when making it fails, and takes a rival’s that was done first', async () => {
    const folder = join(scratch(), 'v1')
    await expect(
      makeOnce(folder, (unfinished) => fill(unfinished).then(() => Promise.reject(new Error('full')))),
    ).rejects.toThrow('full')
    expect(readdirSync(join(folder, '..'))).toEqual([])
    await makeOnce(folder, async (unfinished) => {
      mkdirSync(folder)
      await Promise.all([fill(folder), fill(unfinished)])
    })
    expect(readdirSync(join(folder, '..'), { recursive: true })).toHaveLength(2)
  })
})

describe('the cache of compilations', () => {
  const compilation = (wasm: string) => ({ program: { wasm }, notes: [] }) as any

  it('ignores a file that is damaged, or stands under another key', async () => {
    const folder = scratch()
    const cache = new CompilationCache(folder)
    await cache.set('a', compilation('AAAA'))
    expect(await cache.get('a')).toEqual(compilation('AAAA'))
    const text = readFileSync(join(folder, 'a'), 'utf8')
    writeFileSync(join(folder, 'a'), text.replace('AAAA', 'AAAB'))
    writeFileSync(join(folder, 'b'), text)
    expect([await cache.get('a'), await cache.get('b'), await cache.get('c')]).toEqual([
      undefined,
      undefined,
      undefined,
    ])
  })

  it('keeps to its size by dropping the longest unused', async () => {
    const folder = scratch()
    const cache = new CompilationCache(folder, 250_000)
    for (const key of ['a', 'b']) await cache.set(key, compilation('A'.repeat(100_000)))
    age(join(folder, 'a'), 2)
    age(join(folder, 'b'), 1)
    await cache.get('a')
    await cache.set('c', compilation('A'.repeat(100_000)))
    expect(readdirSync(folder)).toEqual(['a', 'c'])
  })
})
