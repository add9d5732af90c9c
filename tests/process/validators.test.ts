import { afterAll, describe, expect, it } from 'vitest'
import { bundleFiles } from '../../grader/packs/bundle'
import { Pool } from '../../grader/process/pool'
import { gradeInPool } from '../../grader/process/tasks'

const pool = new Pool({ jobs: 1 })
afterAll(() => pool.close())

const checker = (test: string) => `
import { programExercise, z } from 'pigeonhole/kit'
export default programExercise({ title: 'A', difficulty: 'easy', languages: ['typescript', 'python', 'c'] }).check({
  id: 'all', title: 'All', points: 1, fuel: 2e8, fuelPerCall: 5e7, shrink: false,
  input: z.object({ input: z.string(), answer: z.string(), args: z.array(z.string()) }),
  examples: [{ input: '3\\n', answer: 'é\\n', args: ['a b'] }],
  secretCases: () => [{ input: '500\\n', answer: 'é\\n', args: ['a b'] }],
  test: (tried, t) => ${test},
})`

/** Accepts a proper multiple of the input. Other outputs make it fail in one way or another. */
const multiples = `
import os, sys
from pathlib import Path
_, given, answer, feedback, flag = sys.argv
assert flag == 'a b' and Path(answer).read_text() == 'é\\n' and os.path.isdir(feedback)
assert not os.path.exists(feedback + 'judgemessage.txt')
n = int(open(given).read())
open(os.path.join(feedback, 'judgemessage.txt'), 'w').write('for judges')
output = sys.stdin.read().strip()
if output == 'return': sys.exit()
if output == 'hog': hog = bytearray(600 << 20)
if output == 'score':
    print(0.5, file=open(feedback + 'score.txt', 'w'))
    sys.exit(42)
if int(output) > n and int(output) % n == 0: sys.exit(42)
with open(feedback + '/teammessage.txt', 'a') as file: file.write(f'{output} is no multiple of {n}')
exit(43)
`

/** Says numbers, down to 0, and wants each doubled. Then it wants the output to end. */
const doubles = `
import sys
for n in range(int(open(sys.argv[1]).read()), 0, -1):
    print(n, flush=True)
    line = sys.stdin.readline().strip()
    if line == 'crash': raise ValueError('in the validator')
    if line != str(2 * n): sys.exit(43)
print(0, flush=True)
sys.exit(43 if sys.stdin.read().strip() else 42)
`

/** The same as `doubles`, after it has checked its files. */
const doublesInCpp = `
#include <sys/stat.h>
#include <cassert>
#include <fstream>
#include <iostream>
#include <string>
using namespace std;
int main(int argc, char **argv) {
  struct stat folder;
  assert(argc == 5 && argv[4] == "a b"s && stat(argv[3], &folder) == 0 && S_ISDIR(folder.st_mode));
  ifstream given(argv[1]), answer(argv[2], ios::ate);
  assert(answer.tellg() == 3 && !ifstream("/judge/other") && !ofstream("/other"));
  int n = 2147483647;
  assert(n + argc < 0);
  string line;
  for (given >> n; cout << n << endl, n > 0; n--) {
    cin >> line;
    assert(line != "crash");
    if (line == to_string(2 * n)) continue;
    ofstream(argv[3] + "teammessage.txt"s, ios::app) << line << " is not";
    ofstream(argv[3] + "/teammessage.txt"s, ios::app) << " twice " << n;
    return 43;
  }
  return cin >> line ? 43 : 42;
}
`

const manifest = { id: 'judged', title: { en: 'Judged' }, exercises: ['multiples', 'doubles', 'compiled'] }
const pack = await bundleFiles(manifest, {
  'pack.json': JSON.stringify(manifest),
  'multiples/exercise.ts': checker('t.validate(t.code.main(tried), tried)'),
  'multiples/validator.py': multiples,
  'multiples/statement.en.md': '[How it is judged](validator.py)',
  'doubles/exercise.ts': checker('t.interact(tried)'),
  'doubles/validator.py': doubles,
  'compiled/exercise.ts': checker('t.interact(tried)'),
  'compiled/validator.cpp': doublesInCpp,
})

const grade = (exercise: string, source: string, language = 'python') =>
  gradeInPool(pool, { pack, exercise: `judged/${exercise}`, language, source, seed: '1' })

describe('a validator of outputs', () => {
  it('accepts any right answer, in a language of its own or in the same', async () => {
    expect((await grade('multiples', 'print(7 * int(input()))')).report.verdict).toBe('accepted')
    expect((await grade('multiples', 'print(2 * +readline())', 'typescript')).report.verdict).toBe('accepted')
  })

  it('tells a student only what is meant for them, and nothing of a secret case', async () => {
    const { report } = await grade('multiples', 'print(7)')
    expect(report.checks[0]).toMatchObject({
      verdict: 'wrong-answer',
      messageParams: { reason: '7 is no multiple of 3' },
    })
    expect(JSON.stringify(report)).not.toContain('for judges')
    const secret = await grade('multiples', 'print(6)')
    expect(secret.report.checks[0].messageKey).toBe('kit.secretFailed')
    expect(JSON.stringify(secret.report)).not.toContain('500')
    expect(JSON.stringify(secret.usage)).not.toContain('no multiple')
    const submission = { pack, exercise: 'judged/multiples', language: 'python', source: 'print(6)', seed: '1' }
    const forAuthor = await gradeInPool(pool, submission, { explainsSecrets: true })
    expect(forAuthor.report).toEqual(secret.report)
    expect(forAuthor.usage).toMatchObject([{ failedCase: 2, secretFailure: expect.stringContaining('of 500') }])
    expect(pack.attachments).toBeUndefined()
  })

  it.each([
    ['words', 'ValueError'],
    ['return', 'status 0'],
    ['hog', '512 MB'],
    ['score', 'score.txt'],
  ])('blames no student when it fails on %j', async (output, cause) => {
    const { report, error } = await grade('multiples', `print('${output}')`)
    expect(report).toMatchObject({ verdict: 'platform-error', points: 0 })
    expect(error).toContain(cause)
    expect(JSON.stringify(report)).not.toContain(cause)
  })

  it("refuses an input of the student's own that it cannot read", async () => {
    const trial = { check: 'all', input: { input: 'x', answer: '', args: [] } }
    const task = { kind: 'run', exercise: 'judged/multiples', language: 'python', source: 'print(6)', trial } as const
    expect(await pool.perform(pack, task)).toMatchObject({
      verdict: 'bad-input',
      results: [{ messageKey: 'kit.cannotJudge' }],
    })
  })

  it('keeps its files from the submission', async () => {
    const { report } = await grade('multiples', "print(open('/judge/answer').read())")
    expect(report.checks[0].messageKey).toBe('guest.no-file')
  })
})

describe('an interactive validator', () => {
  const right = 'while n := int(input()): print(2 * n)\n'
  const lines = "const rl = require('readline').createInterface({ input: process.stdin });\n"

  it.each([
    ['python', right],
    ['python', 'import sys\nfor line in sys.stdin:\n  if line == "0\\n": break\n  print(2 * int(line), flush=True)'],
    ['python', 'import os\nwhile n := int(os.read(0, 100)): os.write(1, b"%d\\n" % (2 * n))'],
    ['typescript', 'for (let n; (n = +readline()); ) console.log(2 * n)'],
    ['typescript', `${lines}rl.on('line', (n) => (+n ? setTimeout(() => console.log(2 * n), 5) : rl.close()))`],
    ['typescript', `${lines}(async () => { for await (const n of rl) { if (!+n) break; console.log(2 * n) } })()`],
    [
      'typescript',
      `${lines}const ask = () => rl.question('', (n) => (+n ? (console.log(2 * n), ask()) : rl.close())); ask()`,
    ],
    ['typescript', "process.stdin.on('data', (n) => (+n ? console.log(2 * n) : process.exit()))"],
    [
      'typescript',
      "const b = Buffer.alloc(9), next = () => +b.toString('utf8', 0, require('fs').readSync(0, b))\nfor (let n; (n = next()); ) console.log(2 * n)",
    ],
  ])('talks with a program in %s: %s', async (language, source) => {
    const { report, error } = await grade('doubles', source, language)
    expect(error ?? report.checks[0].message ?? report.verdict).toBe('accepted')
  })

  it.each([
    ['a wrong move', 'while n := int(input()): print(n)', 'wrong-answer', 'kit.rejected'],
    ['leaving early', 'print(6)', 'wrong-answer', 'kit.rejected'],
    ['writing too much', `${right}print(1)`, 'wrong-answer', 'kit.rejected'],
    ['a wrong move before a loop', 'print(1, flush=True)\nwhile True: pass', 'wrong-answer', 'kit.rejected'],
    ['a wrong move before a crash', 'print(1, flush=True)\n1 / 0', 'wrong-answer', 'kit.rejected'],
    ['a crash after right moves', `${right}1 / 0`, 'runtime-error', 'guest.exception-at'],
    ['a loop after right moves', `${right}while True: pass`, 'over-budget', 'kit.callOutOfFuel'],
    ['no flush', 'import sys\nwhile n := int(sys.stdin.readline()): print(2 * n)', 'over-budget', 'kit.deadlock'],
  ])('judges %s', async (_, source, verdict, messageKey) => {
    expect((await grade('doubles', source)).report.checks[0]).toMatchObject({ verdict, messageKey })
  })

  it('replays the conversation, and gives the same report again', async () => {
    const source = 'while n := int(input()): print(6)'
    const { report } = await grade('doubles', source)
    const notes = report.checks[0].counterexample!.replay!.steps.filter(({ kind }) => kind === 'note')
    expect(notes.map(({ text }) => (text as { params: { text: string } }).params.text)).toEqual(['3', '6', '2', '6'])
    expect((await grade('doubles', source)).report).toEqual(report)
  })

  it('blames no student for its own crash, and serves the next', async () => {
    const { report, error } = await grade(
      'doubles',
      "print('crash')\ntry: input(), input()\nexcept BaseException: pass",
    )
    expect(report.verdict).toBe('platform-error')
    expect(error).toContain('in the validator')
    expect((await grade('doubles', right)).report.verdict).toBe('accepted')
  })
})

describe('a validator in C++', () => {
  it('talks with a compiled program, whose own files and arguments stay empty', async () => {
    const source = `#include <stdio.h>
      int main(int argc, char **argv) {
        if (argc != 1 || fopen("/judge/input", "r")) return 1;
        for (int n; scanf("%d", &n) == 1 && n; fflush(stdout)) printf("%d\\n", 2 * n);
      }`
    const { report, error } = await grade('compiled', source, 'c')
    expect(error ?? report.checks[0].message ?? report.verdict).toBe('accepted')
  })

  it('rejects with its message, and blames no student for a failed assertion', async () => {
    const { report } = await grade('compiled', 'print(5)', 'typescript')
    expect(report.checks[0]).toMatchObject({ verdict: 'wrong-answer', messageParams: { reason: '5 is not twice 3' } })
    const crashed = await grade('compiled', "print('crash')", 'typescript')
    expect(crashed.report.verdict).toBe('platform-error')
    expect(crashed.error).toContain('validator.cpp')
  })
})
