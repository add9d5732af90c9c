import { existsSync, readFileSync, renameSync, symlinkSync, truncateSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, onTestFinished, vi } from 'vitest'
import { importProblem } from '../../cli/kattis/import-problem'
import { generousBudget, shareOf, tightened } from '../../cli/kattis/budget'
import { ceilingToDo, howToGiveMore } from '../../cli/kattis/ceiling-advice'
import { joinC } from '../../cli/kattis/join-files'
import { compareOutput, isWrongFromStart } from '../../grader/kit/compare-output'
import { readMetadata } from '../../cli/kattis/metadata'
import { PackageFolder } from '../../cli/kattis/package-folder'
import { readTestData } from '../../cli/kattis/test-data'
import { pigeonhole } from '../support/cli'
import { folderWith } from '../support/folders'
import { typeErrors } from './type-errors'

const data = {
  'data/sample/1.in': '2\n',
  'data/sample/1.ans': 'Mean 1.5\n',
  'data/secret/a/1.in': '1\n',
  'data/secret/a/1.ans': 'Mean 1\n',
  'data/secret/b/1.in': '987654\n',
  'data/secret/b/1.ans': 'Mean 493827.5\n',
  'submissions/accepted/formula.py': 'print("Mean", (int(input()) + 1) / 2 + 1e-8)\n',
}

const tolerant = 'validator_flags: float_tolerance 1e-6'
const current = 'problem_format_version: 2025-09\ntype: scoring\n'

function problem(files: Record<string, string | Buffer | undefined>) {
  const entries = Object.entries({ ...data, ...files }).map(([path, text]) => [`mean/${path}`, text])
  const cwd = folderWith(Object.fromEntries(entries))
  return { cwd, source: join(cwd, 'mean'), pack: join(cwd, 'mean-pack') }
}

it('imports a legacy package as an exercise that verifies and keeps its secrets', async () => {
  const { cwd, pack } = problem({
    'problem.yaml': 'name: Mean\nlicense: cc0\nvalidator_flags: float_tolerance 1e-6\nlimits:\n  output: 16\n',
    'problem_statement/problem.en.tex': '\\problemname{Mean}\nAverage $1, \\dots, n$.\\includegraphics{a.png}',
    'problem_statement/problem.sv.tex': '\\problemname{Medel}',
    'input_validators/check.ctd': 'INT(1, 1000000) NEWLINE',
    'submissions/accepted/Fast.java': '',
    'submissions/accepted/library.py': 'import numpy\nprint(numpy.pi)',
    'submissions/wrong_answer/small.py': 'n = int(input())\nprint("mean", (n + 1) / 2 if n < 9 else n)\n',
    'submissions/time_limit_exceeded/loop.py': 'n = int(input())\nprint("Mean", sum(i + 1 for i in range(n)) / n)\n',
    'submissions/run_time_error/crash.py': 'print(1 // 0)\n',
  })
  const imported = JSON.parse((await pigeonhole(['import', 'mean', '--json'], { cwd })).stdout)
  expect(imported).toMatchObject({ ok: true, samples: 1, secretCases: 2, solutions: 4, toDo: [] })
  expect(imported.omissions).toEqual(
    ['input_validators', 'limits.output', 'a.png', 'problem.sv.tex', 'Fast.java', 'library.py'].map((name) =>
      expect.stringContaining(name),
    ),
  )
  expect(readFileSync(join(pack, 'mean/statement.en.md'), 'utf8')).toBe(
    'Average $1, \\dots, n$.\n\n## Sample input 1\n\n```\n2\n```\n\n## Sample output 1\n\n```\nMean 1.5\n```\n\nLicence: cc0.\n',
  )
  expect(await pigeonhole(['verify', pack, '--seeds', '1'])).toMatchObject({ status: 0 })
  expect(typeErrors(pack)).toBe('')
  const { stdout } = await pigeonhole(['grade', pack, 'mean/submissions/wrong_answer/small.py', '--json'], { cwd })
  expect(JSON.parse(stdout)).toMatchObject({ verdict: 'wrong-answer', checks: [{ passed: true }, { passed: false }] })
  expect(stdout).not.toMatch(/987654|493827/)
  renameSync(join(pack, 'mean/solutions/wrong-answer/small.py'), join(pack, 'mean/solutions/accepted/small.py'))
  const misfiled = await pigeonhole(['verify', pack, '--seeds', '1'])
  expect(misfiled.stdout).toContain('(case 2, which is secret: Line 1 of the output has "987654"')
  expect(await pigeonhole(['import', 'mean'], { cwd })).toMatchObject({ status: 2 })
})

it('imports the current layout, with scored groups, inherited flags and constants', async () => {
  const { source, pack } = problem({
    'problem.yaml':
      'problem_format_version: 2025-09\ntype: scoring\nname: {en: Mean, pl: Średnia}\nconstants: {max: 9}',
    'statement/problem.en.md': 'Up to ${{max}}$. {{nextsample}}',
    'statement/problem.pl.tex': 'Do $\\constant{max}$.',
    'data/sample/test_group.yaml': 'output_validator_args: [float_absolute_tolerance, 0.001]',
    'data/secret/test_group.yaml': 'output_validator_args: [float_absolute_tolerance, 0.001]',
    'data/secret/a/test_group.yaml': 'max_score: 30',
    'data/secret/b/test_group.yaml': 'max_score: 70\nrequire_pass: secret/a',
    'data/secret/b/1.yaml': 'output_validator_args: [case_sensitive, float_tolerance, 0.001]',
    'submissions/rejected/lower.py': 'print("mean", (int(input()) + 1) / 2)\n',
  })
  const { folder, solutions } = await importProblem(source, pack)
  expect(solutions).toBe(2)
  expect(readFileSync(join(folder, 'statement.en.md'), 'utf8')).toMatch(/^Up to \$9\$\.\n/)
  expect(readFileSync(join(folder, 'statement.pl.md'), 'utf8')).toMatch(/^Do \$9\$\.\n/)
  expect(readFileSync(join(folder, 'messages.pl.json'), 'utf8')).toContain('Średnia')
  const { stdout } = await pigeonhole(['grade', folder, join(folder, 'solutions/wrong-answer/lower.py'), '--json'])
  expect(JSON.parse(stdout)).toMatchObject({ points: 30, maxPoints: 100 })
})

it.each([
  [{ 'problem.yaml': 'validation: custom' }, 'output_validators: is missing'],
  [{ 'problem.yaml': '', 'output_validator/Check.java': '' }, 'a validator must be one program in C++, C or Python 3'],
  [{ 'problem.yaml': '', 'output_validators/a.py': '', 'output_validators/b.py': '' }, 'has one validator'],
  [{ 'problem.yaml': '', 'output_validator/check.py': '' }, 'it ended with status 0, and not 42 or 43'],
  [{ 'problem.yaml': '', 'output_validator/check.py': 'exit(42)' }, 'prints nothing: is wrong, but would be accepted'],
  [{ 'problem.yaml': '' }, 'formula.py: is right, but here it gets wrong-answer on data/sample/1.in'],
  [
    { 'problem.yaml': tolerant, 'submissions/wrong_answer/a.py': data['submissions/accepted/formula.py'] },
    'a.py: is wrong, but would be accepted',
  ],
  [{ 'problem.yaml': 'type: [pass-fail, multi-pass]' }, 'multi-pass problems cannot be carried over'],
  [{ 'problem.yaml': 'type: scoring', 'data/testdata.yaml': 'accept_score: 2,5' }, 'testdata.yaml: accept_score'],
  [{ 'problem.yaml': 'validation: custom score' }, 'has no score'],
  [{ 'problem.yaml': 'type: scoring\ngrading: {objective: min}' }, 'more points are always better'],
  [{ 'problem.yaml': 'type: scoring', 'data/testdata.yaml': 'grading: custom' }, 'from a custom grader'],
  [{ 'problem.yaml': '', 'include/python3/main.py': '' }, 'no code can be added'],
  [{ 'problem.yaml': '', 'data/secret/a/1.files/x.txt': '' }, '1.files: submissions cannot read files'],
  [{ 'problem.yaml': '', 'data/secret/a/1.ans': 'x'.repeat(9 << 20) }, 'that a program may write'],
  [{ 'problem.yaml': current, 'data/secret/a/test_group.yaml': 'max_score: 30' }, 'give the group a number of points'],
  [{ 'problem.yaml': 'validator_flags: float_tolerance' }, 'float_tolerance needs a number'],
  [{ 'problem.yaml': 'validator_flags: any_order' }, 'has no flag "any_order"'],
  [{ 'problem.yaml': 'validation: Custom' }, 'problem.yaml: validation[0]: Invalid option'],
  [{ 'problem.yaml': 'name: A\rtype: Scoring\r' }, 'problem.yaml: type[0]: Invalid option'],
  [{ 'problem.yaml': 'name: [' }, 'problem.yaml: is not YAML'],
  [{ 'problem.yaml': '', 'data/secret/a/1.ans': undefined }, 'data/secret/a/1.ans: is missing'],
  [{ 'problem.yaml': '', 'data/secret/a/1.yaml': 'args: [x]' }, 'no command line'],
  [{ 'problem.yaml': '', 'data/secret/a/1.in': undefined }, 'data/secret/a/1.in: is missing, though'],
  [{ 'problem.yaml': 'type: scoring', 'data/secret/a/testdata.yaml': 'require_pass: secret/b' }, 'no earlier group is'],
])('refuses package %#, which it would grade wrongly, and writes nothing', async (files, message) => {
  const { source, pack } = problem(files)
  await expect(importProblem(source, pack)).rejects.toThrow(message)
  expect(existsSync(pack)).toBe(false)
})

function read(files: Record<string, string>) {
  const folder = new PackageFolder(problem({ 'data/secret/a/2.in': '', 'data/secret/a/2.ans': '', ...files }).source)
  return { ...readTestData(folder, readMetadata(folder)), omissions: folder.omissions }
}

it.each([
  [{}, [2, 1]],
  [{ 'data/testdata.yaml': 'accept_score: 15' }, [30, 15]],
  [{ 'data/secret/a/testdata.yaml': 'accept_score: 40\ngrader_flags: sum min' }, [40, 1]],
  [{ 'data/testdata.yaml': 'accept_score: 15', 'data/secret/a/testdata.yaml': 'grader_flags: min' }, [15, 15]],
  [
    {
      'problem.yaml': 'problem_format_version: 2023-07-draft\ntype: scoring',
      'data/secret/testdata.yaml': 'accept_score: 50\ngrader_flags: first_error',
      'data/secret/a/testdata.yaml': 'grader_flags: min',
    },
    [50, 50],
  ],
  [{ 'problem.yaml': current }, [100]],
  [{ 'data/secret/testdata.yaml': 'accept_score: 7\ngrader_flags: min' }, [7]],
  [{ 'problem.yaml': current, 'data/secret/test_group.yaml': 'score_aggregation: pass-fail' }, [100]],
])('gives the groups of scoring package %# what a right submission earns there', (files, points) => {
  expect(read({ 'problem.yaml': 'type: scoring', ...files }).groups.map((group) => group.points)).toEqual(points)
})

it('fills in constants, and names the keys and files that it does not use', () => {
  const { groups, omissions } = read({
    'problem.yaml': 'constants: {eps: 0.5}\nvalidator_flag: case_sensitive\nuuid: a',
    'data/secret/test_group.yaml': 'output_validator_args: [float_absolute_tolerance, {{eps}}]\nfull_feedback: true',
    'data/secret/a/1.hint': 'Try 1.',
    'data/secret/a/1.desc': 'The least case.',
  })
  expect(groups[0].cases[0].rules).toEqual({ absoluteTolerance: 0.5 })
  expect(omissions.toSorted()).toEqual(
    ['a/*.hint', 'test_group.yaml: full_feedback', 'problem.yaml: validator_flag'].map((name) =>
      expect.stringContaining(name),
    ),
  )
})

it('ends each input and answer with a newline', () => {
  const { groups } = read({ 'problem.yaml': '', 'data/secret/a/1.in': 'ab', 'data/secret/a/1.ans': 'cd' })
  expect(groups[0].cases.slice(0, 2)).toEqual([
    { path: 'data/secret/a/1.in', input: 'ab\n', answer: 'cd\n' },
    { path: 'data/secret/a/2.in', input: '', answer: '' },
  ])
})

it('carries over every case, or refuses the data whole', async () => {
  const large = 'x'.repeat(33 << 20)
  const { groups } = read({ 'problem.yaml': '', 'data/secret/a/1.in': large })
  expect(groups[0].cases.map(({ input }) => input.length)).toEqual([large.length + 1, 0, 7])

  const { source, pack } = problem({ 'problem.yaml': '' })
  truncateSync(join(source, 'data/secret/a/1.in'), 65 << 20)
  await expect(importProblem(source, pack)).rejects.toThrow('data: has 66 MiB, and a pack holds 64 MiB')
})

it('refuses a problem for which its pack has no room', async () => {
  const { source } = problem({ 'problem.yaml': tolerant })
  const pack = folderWith({ 'pack.json': '{"id":"a","title":{"en":"A"},"exercises":["b"]}', 'b/data.txt': '' })
  truncateSync(join(pack, 'b/data.txt'), 64 << 20)
  await expect(importProblem(source, pack)).rejects.toThrow('import the problem into a new pack')
})

it('imports pictures, downloads, a validator and programs of several files, without samples', async () => {
  const picture = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0xff])
  const { cwd, pack } = problem({
    'problem.yaml': 'validation: custom\nvalidator_flags: 0.01',
    'problem_statement/problem.en.tex': '\\illustration{0.3}{a cat}{By nobody}\\includegraphics{../data/secret/a/1}',
    'problem_statement/problem.pl.md': '![Kot](a%20cat.png "Kot")',
    'problem_statement/a cat.png': picture,
    'attachments/tool.py': 'print(1)',
    'data/sample/1.in': undefined,
    'data/sample/1.ans': undefined,
    'data/secret/a/1.png': picture,
    'output_validators/near/__main__.py':
      'import sys\nfrom . import near\nnear.judge(sys.stdin.read().split(), open(sys.argv[2]).read().split())',
    'output_validators/near/near.py':
      'import sys\ndef judge(a, b):\n  sys.exit(42 if a and abs(float(a[1]) - float(b[1])) < float(sys.argv[4]) else 43)',
    'submissions/accepted/parts/start.py': 'from half import half\nprint("Mean", half(int(input()) + 1))',
    'submissions/accepted/parts/half.py': 'def half(n):\n  return n / 2',
    'submissions/accepted/units/main.c':
      '#include "half.h"\nint main() { int n; scanf("%d", &n); printf("Mean %f", half(n + 1)); }',
    'submissions/accepted/units/half.c': '#include "half.h"\ndouble half(int n) { return n / 2.0; }',
    'submissions/accepted/units/half.h': '#include <stdio.h>\ndouble half(int n);',
    'submissions/wrong_answer/product.c':
      'int main() { int n; scanf("%d", &n); printf("Mean %d", n * 2000000000 * 2); }',
    'submissions/wrong_answer/parts/main.js': "console.log('Mean', require('./half').half(+readline()))",
    'submissions/wrong_answer/parts/half.js': 'exports.half = (n) => n / 2',
  })
  const { stdout, stderr } = await pigeonhole(['import', 'mean'], { cwd })
  expect(stdout || stderr).toContain('0 samples, 2 secret cases, 5 solutions')
  expect(stdout).toContain(
    'product.c: here it gets runtime-error on data/secret/a/1.in (In line 1 a signed integer overflows',
  )
  expect(stdout).toContain('the picture ../data/secret/a/1 is left out')
  expect(stderr).toMatch(/\d\/3 submissions\/accepted\/parts: accepted/)
  const text = (path: string) => readFileSync(join(pack, 'mean', path), 'utf8')
  expect(text('statement.en.md')).toBe(
    '![a cat](pictures/a-cat.png)\n\nBy nobody\n\n- [`tool.py`](attachments/tool.py)\n',
  )
  expect(text('statement.pl.md')).toContain('![Kot](pictures/a-cat.png)')
  expect(readFileSync(join(pack, 'mean/pictures/a-cat.png'))).toEqual(picture)
  expect(await pigeonhole(['verify', pack, '--seeds', '1', '--strict'])).toMatchObject({ status: 0 })
})

it('imports an interactive problem, and shows its sample as a conversation', async () => {
  const { source, pack } = problem({
    'problem.yaml': 'problem_format_version: 2025-09\ntype: interactive',
    'statement/problem.en.md': 'Double it.',
    'data/sample/1.interaction': '<2\n>4\n',
    'output_validator/judge.py':
      'import sys\nn = int(open(sys.argv[1]).read())\nprint(n, flush=True)\nexit(42 if sys.stdin.read().split() == [str(2 * n)] else 43)',
    'submissions/accepted/formula.py': 'print(2 * int(input()))',
    'submissions/wrong.py': 'print(input())',
  })
  const { folder, toDo } = await importProblem(source, pack)
  expect(toDo).toEqual([])
  const statement = readFileSync(join(folder, 'statement.en.md'), 'utf8')
  expect(statement).toMatch(/## Sample interaction 1\n\n.*\n\n```\n<2\n>4\n```\n$/)
  const { stdout } = await pigeonhole(['grade', folder, join(source, 'submissions/wrong.py'), '--json'])
  expect(JSON.parse(stdout).checks[0].counterexample.input).toEqual({ sample: 1 })
  expect(stdout).not.toContain('Mean 1.5')
  expect(typeErrors(pack)).toBe('')
})

it('joins a program in C++ by putting each header where it is first included', () => {
  const files = {
    'a.cpp': '#include <vector>\n#include "lib/b.h"\nA',
    'b.cpp': '#include "lib/b.h" // again\nB',
    'lib/b.h': '#pragma once\n#include "c.h"\nH',
    'lib/c.h': '#include "b.h"\nC',
  }
  expect(joinC(files, ['a.cpp', 'b.cpp']).split(/\n+/)).toEqual(['#include <vector>', 'C', 'H', 'A', 'B'])
})

const need = (perCall: number, perCheck: number[], megabytes = 1) => ({
  language: 'python',
  perCall,
  perCheck,
  megabytes,
})

it('gives right solutions the fuel and the memory that there is, by what each check needs', () => {
  const costly = need(6e8, [1e3, 1e6, 2.1e9], 200)
  const budget = generousBudget([costly], [1, 5, 20], 5e9)
  expect(shareOf(costly, budget)).toBeLessThan(0.5)
  expect(budget.fuel.reduce((sum, fuel) => sum + fuel)).toBeLessThanOrEqual(5e9)
  expect(budget.memory).toBe(800)
  expect(generousBudget([need(1e8, [1e3, 3e8])], [2, 12], 5e9).fuel[0]).toBeGreaterThan(4e8)
  expect(generousBudget([need(1e6, [2e6])], [3], 5e9)).toMatchObject({
    fuelPerCall: 1e7,
    fuel: [3e7],
    memory: undefined,
  })
  expect(generousBudget([need(1e6, [2e6])], [3], 5e9, 2048).memory).toBe(1024)
  expect(generousBudget([need(1e6, [2e6])], [3], 5e9, 512).memory).toBe(511)
})

it('gives compiled languages more than the ceiling where they need it, and the others no more', () => {
  const costly = { ...need(1e9, [1e10]), language: 'cpp' }
  const budget = generousBudget([costly], [10], 5e9)
  expect(budget.fuelByLanguage).toEqual({ typescript: 1, python: 1, cpp: 8, c: 8 })
  expect(shareOf(costly, budget)).toBe(0.25)
})

it.each([
  [2e7, 1],
  [1e7, 0.5],
  [5e6, 0.25],
  [2e6, 1],
])('lowers the fuel no further than stops a slow solution that needs %d', (slow, factor) => {
  const right = [need(1e6, [2e6])]
  const { fuelByLanguage } = tightened(generousBudget(right, [3], 5e9), right, [need(slow, [slow])])
  expect(fuelByLanguage).toMatchObject({ python: factor, typescript: factor })
})

it('names a ceiling to try, and the one that a budget needs', () => {
  onTestFinished(() => void vi.unstubAllEnvs())
  expect(howToGiveMore()).toMatch(/PIGEONHOLE_MAX_FUEL=1e11$/)
  vi.stubEnv('PIGEONHOLE_MAX_FUEL', '1e11')
  expect(howToGiveMore()).toMatch(/PIGEONHOLE_MAX_FUEL=1e12$/)
  expect(ceilingToDo({ fuel: [1e9, 4e9] })).toEqual([])
  expect(ceilingToDo({ fuel: [2e8, 2.3e10] })).toEqual([expect.stringContaining('PIGEONHOLE_MAX_FUEL=2.4e10 ')])
})

it('follows no link out of the package', async () => {
  const { source, pack } = problem({ 'problem.yaml': '', 'data/sample/1.in': undefined })
  symlinkSync(join(folderWith({ private: 'private' }), 'private'), join(source, 'data/sample/1.in'))
  await expect(importProblem(source, pack)).rejects.toThrow('data/sample/1.in: is a link that leaves the package')
})

it.each([
  [' YES\r\n\t1 ', 'yes 1\n', {}, undefined],
  ['YES', 'yes', { caseSensitive: true }, 'token'],
  ['É', 'é', {}, 'token'],
  ['a\u00a0b', 'a b', {}, 'token'],
  ['a b', 'a b\n', { spaceSensitive: true }, 'space'],
  ['a', 'a b', {}, 'missing'],
  ['a b', 'a\n', {}, 'extra'],
  ['1.0', '1', {}, 'token'],
  ['3.14e-2', '0.0314', { absoluteTolerance: 1e-9 }, undefined],
  ['1001', '1000', { absoluteTolerance: 0.01 }, 'token'],
  ['1001', '1000', { absoluteTolerance: 0.01, relativeTolerance: 0.01 }, undefined],
  ['0.001', '0', { relativeTolerance: 0.01 }, 'token'],
  ['nan', '1', { absoluteTolerance: 9 }, 'token'],
  ['0x1', '1', { absoluteTolerance: 9 }, 'token'],
  ['', '0', { absoluteTolerance: 9 }, 'missing'],
])('compares the output %j with %j under %j', (output, answer, rules, kind) => {
  expect(compareOutput(output, answer, rules)?.kind).toBe(kind)
})

it.each([
  ['', '1 2', {}, false],
  ['1 ', '1 23', {}, false],
  ['1 2', '1 23', {}, false],
  ['1 2 ', '1 23', {}, true],
  ['2 2', '1 23', {}, true],
  ['1 23 4\n', '1 23\n', {}, true],
  ['1.001\n', '1 23', { absoluteTolerance: 0.01 }, false],
  ['1 ', '1  23', { spaceSensitive: true }, false],
  ['1 2', '1  23', { spaceSensitive: true }, true],
])('tells whether an output that starts with %j can no longer be %j under %j', (start, answer, rules, isWrong) => {
  expect(isWrongFromStart(start, answer, rules)).toBe(isWrong)
})
