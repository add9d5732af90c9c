import { python } from '../../grader/languages/python'
import type { Source, Workload } from './workload'

export const ENDLESS_LOOP = 'An endless loop'

/** Bodies for every function of an exercise. */
const BODIES: Record<string, { typescript: string; python: string }> = {
  [ENDLESS_LOOP]: { typescript: 'for (;;);', python: 'while True: pass' },
  'Endless recursion': { typescript: 'const f = () => f() + 1; f()', python: 'f = lambda: f() + 1\nf()' },
  'Endless printing': { typescript: 'for (;;) console.log(1)', python: 'while True: print(1)' },
  'A memory hog': {
    typescript: 'for (const a = []; ; ) a.push([a.length])',
    python: 'a = []\nwhile True: a.append([0])',
  },
  'A large table, then an endless loop': {
    typescript: 'const a = new Float64Array(4e6); for (;;);',
    python: 'a = [0] * 8_000_000\nwhile True: pass',
  },
}

/** Submissions that never end by themselves. */
export function runaways({ checker: { api } }: Workload): (Source & { kind: string })[] {
  const module = (body: string, define: (name: string) => string): string =>
    api.style === 'program' ? body : api.functions.map(({ name }) => define(name)).join('\n')
  return Object.entries(BODIES).flatMap(([kind, { typescript: ts, python: py }]) => [
    { kind, language: 'typescript', source: module(ts, (name) => `export function ${name}() { ${ts} }`) },
    {
      kind,
      language: 'python',
      source: module(py, (name) => `def ${python.identifier(name)}(*_):\n${py.replace(/^/gm, '    ')}`),
    },
  ])
}
