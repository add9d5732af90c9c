import { join } from 'node:path'
import { expect, it } from 'vitest'
import { pigeonhole } from '../support/cli'
import { folderWith } from '../support/folders'
import { RIGHT, tinyPackFolder } from '../support/tiny-pack'

const exercise = join(tinyPackFolder(), 'double')
const cwd = folderWith({
  'right.ts': RIGHT,
  'wrong.js': "export function double(n) {\n  const square = n * n\n  console.log('\\x1b[2J')\n  return square\n}",
  'broken.ts': 'export function (',
  'right.cpp': '',
})
const trace = (...args: string[]) => pigeonhole(['trace', ...args], { cwd })

it('prints the steps of the first counterexample as JSON', async () => {
  const { status, stdout } = await trace(exercise, 'wrong.js', '--json', '--seed', '7')
  expect(status).toBe(0)
  expect(JSON.parse(stdout)).toMatchObject({
    steps: [
      { line: 2, function: 'double', variables: { n: '1' } },
      { line: 3, function: 'double', variables: { n: '1', square: '1' } },
      { line: 4 },
      { line: 4, kind: 'return', value: '1' },
    ],
    truncated: false,
  })
})

it('prints them as text, with the fault marked and control characters spelt out', async () => {
  const { stdout } = await trace(exercise, 'wrong.js')
  expect(stdout).toMatch(/ 2 {2}const square = n \* n\n +square = 1\n/)
  expect(stdout).toMatch(/│ \\u001b\[2J\n[^]*✗ +4 {2}return square\n +returns 1\n\n✗ double\(1\) is not 2/)
})

it('traces the first example of a right file', async () => {
  expect(await trace(exercise, 'right.ts')).toMatchObject({ status: 0, stdout: expect.stringContaining('{"n":2}') })
})

it.each([
  [exercise, 'broken.ts', 1, 'does not load'],
  [exercise, 'right.cpp', 2, 'C++ cannot be traced'],
  [join(process.cwd(), 'cli/templates/question-pack/chaining'), 'right.ts', 2, 'answered without code'],
])('says why there is no trace: %#', async (target, file, status, words) => {
  expect(await trace(target, file)).toEqual({ status, stdout: '', stderr: expect.stringContaining(words) })
})
