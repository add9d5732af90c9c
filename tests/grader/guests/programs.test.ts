import { describe, expect, test } from 'vitest'
import { either, FUEL, makeOutput, programApi, python, run, typescript, languages } from './support'

const sum = (language, source: string) => run(language, source, { api: programApi, args: ['1\n2\n4\n'] })

test.each([
  'let s = 0\nfor (let line; (line = readline()) !== null; ) s += Number(line)\nconsole.log(s)',
  "const [a, b, c] = require('fs').readFileSync(0, 'utf8').split('\\n')\nprocess.stdout.write(`${+a + +b + +c}\\n`)",
  "import * as fs from 'node:fs'\nconsole.log(eval(fs.readFileSync('/dev/stdin').toString().trim().replaceAll('\\n', '+')))",
  "import { readFileSync } from 'fs'\nconsole.log(readFileSync(0, 'utf8').length + 1)",
  "let s = 0\nrequire('readline').createInterface({ input: process.stdin }).on('line', (x) => (s += +x)).on('close', () => console.log(s))",
  "let all = ''\nprocess.stdin.on('data', (x) => (all += x))\nprocess.stdin.on('end', () => console.log(all.length + 1))",
  "let s = 0\nfor await (const x of require('readline').createInterface({})) s += +x\nconsole.log(s)",
  "try { console.log(7); process.exit(0) } finally { console.log('late') }",
])('a TypeScript program: %j', (source) => {
  expect(sum(typescript, source)).toEqual({ value: '7\n' })
})

test.each([
  'print(int(input()) + int(input()) + int(input()))',
  'import sys\nif __name__ == "__main__":\n    print(sum(map(int, sys.stdin)))',
  'import sys\nsys.stdout.buffer.write(b"%d\\n" % sum(map(int, sys.stdin.buffer.read().split())))',
  'print(sum(map(int, open(0))))',
  'import sys\nprint(7)\nsys.exit(0)\nprint(8)',
  's = 0\ntry:\n    while True: s += int(input())\nexcept EOFError:\n    print(s)\n    exit()',
])('a Python program: %j', (source) => {
  expect(sum(python, source)).toEqual({ value: '7\n' })
})

describe.each(languages)('$name', (language) => {
  test('runs afresh on each input, and not at all when it is loaded', () => {
    const output = makeOutput()
    const source = either(
      language,
      "Math.runs = (Math.runs ?? 0) + 1\nconsole.error('debug')\nconsole.log(readline(), Math.runs)",
      "import math, sys\nmath.runs = getattr(math, 'runs', 0) + 1\nprint('debug', file=sys.stderr)\nprint(input(), math.runs)",
    )
    const guest = language.load(source, programApi, output)
    expect(output.text).toBe('')
    expect(['żółw\r\n', 'b'].map((input) => guest.call('main', [input], FUEL))).toEqual(['żółw 1\n', 'b 1\n'])
    expect(output.text).toBe('debug\ndebug\n')
  })

  test('fails for a bad exit status, an exception, a syntax error and a flood', () => {
    expect(sum(language, either(language, 'process.exit(3)', 'exit(3)')).verdict).toBe('runtime-error')
    expect(sum(language, language.starter(programApi)).text).toContain('not written yet')
    expect(sum(language, '\n1 +* 2')).toMatchObject({ verdict: 'compile-error', line: 2 })
    const flood = either(
      language,
      "const s = 'x'.repeat(1e4)\nfor (;;) console.log(s)",
      "while True: print('x' * 10**4)",
    )
    expect(run(language, flood, { api: programApi, args: [''], fuel: 1e8 }).verdict).toBe('output-limit')
  })
})

test("an exception in a program's async main is not lost", () => {
  expect(sum(typescript, 'async function main() {\n  null.x\n}\nmain()')).toMatchObject({
    verdict: 'runtime-error',
    line: 2,
  })
})
