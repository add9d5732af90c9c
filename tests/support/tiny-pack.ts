import { bundlePack } from '../../grader'
import { folderWith } from './folders'

export const RIGHT = 'export function double(n: number) { return n + n }\n'
export const WRONG = 'export function double(n: number) { return n * n }\n'
export const ENDLESS = 'export function double(n: number) { for (;;) {} }\n'

/** `first` runs at the start of each case; `fields` override those of the one check. */
export function checker({ first = '', fields = '' } = {}) {
  return `import { exercise, fn, z } from 'pigeonhole/kit'
export default exercise({
  title: 'Double',
  difficulty: 'easy',
  functions: { double: fn({ n: z.int() }, z.int()) },
  messages: { wrong: '{call} is not {expected}.', said: '{words}' },
}).check({
  id: 'value', title: 'The value', points: 5, fuel: 50_000_000, fuelPerCall: 2_000_000,
  input: z.object({ n: z.int().min(0).max(1000) }),
  examples: [{ n: 2 }],
  cases: (random) => [3, 4, 5].map(() => ({ n: random.int(3, 1000) })),
  test({ n }, t) {
    ${first}
    t.expect(t.code.double({ n }), 2 * n, 'wrong')
  },
  ...{ ${fields} },
})
`
}

export const manifest = (...exercises: string[]) => JSON.stringify({ id: 'tiny', title: { en: 'Tiny' }, exercises })

/** A sound pack of the one exercise `tiny/double`, but for the changes. */
export function tinyPackFolder(changes: Parameters<typeof folderWith>[0] = {}) {
  return folderWith({
    'pack.json': manifest('double'),
    'double/exercise.ts': checker(),
    'double/statement.en.md': 'Return $2n$.\n',
    'double/solutions/accepted/sum.ts': RIGHT,
    ...changes,
  })
}

export const tinyPack = (changes?: Parameters<typeof folderWith>[0]) => bundlePack(tinyPackFolder(changes))
