/** Runs in a process with the flags of a grading process, and prints what the named probe found. */
import { setImmediate } from 'node:timers/promises'
import { apiOf, define, int, makeMem, makeOutput, Mem, outcome, python, run, typescript } from './support'

const nest = {
  typescript: 'let a = []\nfor (let i = 0; i < 1e5; i++) a = [a]\n',
  python: 'a, b = [], []\nfor _ in range(10**5): a, b = [a], [b]\n',
}
const counted = (body: string) => define(python, `mem.read(0)\n${body}`, 'mem')

const recursions = {
  'TypeScript calls': [typescript, define(typescript, 'mem.read(0)\nreturn f(mem) + 1', 'mem')],
  'TypeScript map': [typescript, define(typescript, 'mem.read(0)\nreturn [mem].map(f)', 'mem')],
  'TypeScript flat': [typescript, nest.typescript + define(typescript, 'a.flat(Infinity)')],
  'TypeScript JSON': [typescript, define(typescript, "JSON.parse('['.repeat(1e6))")],
  'TypeScript pattern': [typescript, define(typescript, "new RegExp('(?:'.repeat(1e5))")],
  'Python calls': [python, counted('return f(mem) + 1')],
  'Python cache': [python, `import functools\n@functools.cache\n${counted('return f(mem) + 1')}`],
  'Python lru_cache': [python, `import functools\n@functools.lru_cache(99)\n${counted('return f(mem) + 1')}`],
  'Python generator': [python, counted('return sum(f(mem) for _ in [0])')],
  'Python comparison': [python, nest.python + define(python, 'a == b', 'mem')],
  'Python iterators': [
    python,
    `a = iter([1])\nfor _ in range(10**5): a = map(abs, a)\n${define(python, 'next(a)', 'mem')}`,
  ],
}

function depths() {
  return Object.fromEntries(
    Object.entries(recursions).map(([name, [language, source]]) => {
      let depth = 0
      const mem = { ...makeMem(), read: () => BigInt(depth++) }
      const guest = language.load(source, apiOf({ mem: Mem }, int), makeOutput())
      const { key } = outcome(() => guest.call('f', [mem], 1e8))
      return [name, { key, depth, fuel: guest.fuelUsed }]
    }),
  )
}

async function memory() {
  const megabytes = async (submissions: number) => {
    for (let i = 0; i < submissions; i++) {
      const language = i % 10 ? typescript : python
      run(language, define(language, `return ${i}`))
      await setImmediate()
    }
    globalThis.gc()
    return process.memoryUsage.rss() / 2 ** 20
  }
  const warm = await megabytes(500)
  for (let round = 0; round < 3; round++) {
    run(
      typescript,
      `const a = new Uint8Array(3e7).fill(1)\n${define(typescript, 'return new Uint8Array(3e7).fill(1).length')}`,
      { fuel: 1e8 },
    )
    await setImmediate()
    run(python, `a = b'1' * (3 * 10**7)\n${define(python, "return len(b'1' * (4 * 10**7))")}`)
    await setImmediate()
  }
  return { warm, later: await megabytes(2000), peak: process.resourceUsage().maxRSS / 1024 }
}

console.log(JSON.stringify(await { depths, memory }[process.argv[2]]()))
