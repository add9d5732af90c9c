// These need the large stack of a real grading process.
import { afterAll, expect, it } from 'vitest'
import { createGrader } from '../../grader'
import { checker, tinyPack } from '../support/tiny-pack'

const grader = createGrader({ jobs: 1 })
afterAll(() => grader.close())

async function verdictOf(language: string, source: string) {
  const pack = await tinyPack({
    'double/exercise.ts': checker({ fields: 'fuel: 1e9, fuelPerCall: 1e9, cases: undefined' }),
  })
  return (await grader.grade({ pack, exercise: 'tiny/double', language, source, seed: '1' })).verdict
}

const freeing = (link: string, expected = 0) => `
freed = 0
class Node:
    def __init__(self, next):
        self.next = next
class Counted(Node):
    def __del__(self):
        global freed
        freed += 1
def double(n):
    head = None
    for _ in range(100_000):
        head = ${link}
    head = None
    assert freed == ${expected}
    return 2 * n
`

it.each(['Node(head)', '(1, head)', '[head]', '{"next": head}'])('Python frees a long chain of %s', async (link) => {
  expect(await verdictOf('python', freeing(link))).toBe('accepted')
})

it('Python frees every node of such a chain, before the next statement', async () => {
  expect(await verdictOf('python', freeing('Counted(head)', 100_000))).toBe('accepted')
})

it('TypeScript frees a long chain', async () => {
  const build = 'let head = null; for (let i = 0; i < 1e5; i++) head = { next: head }; head = null'
  expect(await verdictOf('typescript', `export function double(n) { ${build}; return 2 * n }`)).toBe('accepted')
})
