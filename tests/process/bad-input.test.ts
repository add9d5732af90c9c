import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { createGrader } from '../../grader'
import { tinyPack } from '../support/tiny-pack'

const grader = createGrader({ jobs: 1 })
let pack
beforeAll(async () => (pack = await tinyPack()))
afterAll(() => grader.close())

const typescript = (body: string, top = '') => `${top}\nexport function double(n: number) {\n${body}\nreturn 2 * n\n}`
const python = (body: string, top = '') => `${top}\ndef double(n):\n${body.replace(/^/gm, '  ')}\n  return 2 * n`

const cases = {
  typescript: [
    ['accepted', typescript('')],
    ['accepted', typescript('console.log(n, { n }, new Map([[n, 1n]]))', '\uFEFF').replaceAll('\n', '\r\n')],
    ['accepted', typescript('Promise.reject(n).finally(() => { for (;;); })', 'await 0')],
    ['accepted', typescript('new FinalizationRegistry(() => { for (;;); }).register({}, 0)')],
    ['over-budget', typescript('try { for (;;); } finally { return 2 * n }')],
    ['over-budget', typescript('console.log({ get a() { for (;;); } }); for (;;);')],
    ['memory-limit', typescript('for (const a = []; ; ) a.push(new ArrayBuffer(1e6))')],
    ['runtime-error', typescript('double(n)')],
    ['runtime-error', typescript("throw new Error('\\0\\ud800'.repeat(1e5))")],
    ['runtime-error', typescript('throw null')],
    ['runtime-error', typescript('Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)')],
    ['wrong-answer', typescript('console.log(\'{"result":{"report":{"verdict":"accepted"}}}\'); return NaN')],
    ['wrong-answer', typescript('const { proxy, revoke } = Proxy.revocable([], {}); revoke(); return proxy')],
    ['wrong-answer', typescript('return 1n << 500_000n')],
    ['wrong-answer', typescript('return new Array(2 ** 32 - 1)')],
    ['compile-error', typescript(`return ${'['.repeat(1e5)}`)],
    ['compile-error', typescript('', '`${')],
  ],
  python: [
    ['accepted', python('')],
    ['accepted', python("print(n, '\\ud800', file=sys.stderr)", '\uFEFFimport sys').replaceAll('\n', '\r\n')],
    ['accepted', python('', "if __name__ == '__main__':\n  print(double(int(input())))")],
    ['over-budget', python('try:\n  while True: pass\nfinally:\n  return 2 * n')],
    ['memory-limit', python('a = []\nwhile True: a.append(bytes(10**6))')],
    ['runtime-error', python('double(n)', 'import sys\nsys.setrecursionlimit(10**9)')],
    ['runtime-error', python("raise KeyboardInterrupt('\\0\\ud800' * 10**5)")],
    ['runtime-error', python('exit(0)')],
    ['runtime-error', python('input()')],
    ['runtime-error', python('breakpoint()\nraise ExceptionGroup("", [ValueError()])')],
    ['wrong-answer', python('print(\'{"result":{"report":{"verdict":"accepted"}}}\')\nreturn float("nan")')],
    ['wrong-answer', python('return 1 << 500_000')],
    ['wrong-answer', python('return range(10**18)')],
    ['compile-error', python(`return ${'['.repeat(1e5)}`)],
    ['compile-error', python('if n:\n\t\tpass\n    pass')],
  ],
}

describe.each(Object.keys(cases))('%s, in a grading process,', (language) => {
  const grade = (source: string) => grader.grade({ pack, exercise: 'tiny/double', language, source, seed: '1' })
  const [[, right]] = cases[language]

  test.each(cases[language].map(([verdict, source]) => [verdict, JSON.stringify(source.slice(0, 90)), source]))(
    'gives %s for %s, and then grades as usual',
    async (verdict, _, source) => {
      const before = await grade(right)
      const report = await grade(source)
      expect(report.verdict, report.checks[0].message).toBe(verdict)
      expect(JSON.stringify(report)).not.toMatch(/(?<!\\)\\u(0000|d800)/)
      expect(await grade(right)).toEqual(before)
    },
  )
})
