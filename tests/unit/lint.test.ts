import { spawnSync } from 'node:child_process'
import { resolve } from 'node:path'
import { ESLint } from 'eslint'
import { describe, expect, test } from 'vitest'
import { findFolderCycles } from '../../scripts/lint/folder-cycles.js'
import { folderWith } from '../support/folders'

const eslint = new ESLint()

/** What the project's own rules say of `text`, were it in that file. */
async function complaints(filePath: string, text: string) {
  const [{ messages }] = await eslint.lintText(text, { filePath })
  expect(messages.filter(({ fatal }) => fatal)).toEqual([])
  return messages.filter(({ ruleId }) => ruleId?.startsWith('pigeonhole/')).map(({ message }) => message)
}

const QUEUE_SQL = 'const sql = `select * from graphile_worker.jobs`'

test.each([
  ['server/base/a.ts', 'const c = { ...{ a, b } }', 'Write these properties out'],
  ['ui/a.tsx', 'const c = <A {...{ a, b }} />', 'Write these properties out'],
  ['server/people/a.ts', "import { a } from '../coursework/a'", 'server/people/ may import only from'],
  ['server/base/x/a.ts', "import type { A } from '@/server/people/a'", 'server/base/ may import only from'],
  ['server/campus/a.ts', "await import('../operations/a')", 'server/campus/ may import only from'],
  ['server/grades/a.ts', "type A = import('../campus/a').A", 'server/grades/ may import only from'],
  ['server/coursework/a.ts', "export * from '../grades/a'", 'server/coursework/ may import only from'],
  ['server/base/a.ts', "import { a } from '../../grader/engine/a'", 'server/base/ may import only from'],
  ['ui/a.tsx', "import { a } from '@/server/base/a'", 'only types from server'],
  ['ui/a.tsx', "import { type A } from '@/server/base/a'", 'only types from server'],
  ['ui/a.tsx', "import type { A } from '../app/a'", 'ui/ may import only from'],
  ['grader/a.ts', "import { a } from '../server/base/a'", 'grader/ may import only from'],
  ['server/base/queue/a.ts', QUEUE_SQL, 'Only server/base/queue/jobs.ts'],
])('in %s, the linter refuses %s', async (file, text, complaint) => {
  expect(await complaints(file, text)).toEqual([expect.stringContaining(complaint)])
})

test.each([
  ['server/base/a.ts', 'const c = { ...a, ...(b && { b }) }'],
  ['server/operations/a.ts', "import { a } from '../base/a'"],
  ['server/base/a.ts', "import { a } from '../../grader'"],
  ['ui/a.tsx', "import type { A } from '@/server/base/a'"],
  ['ui/a.tsx', "export type { A } from '@/server/base/a'"],
  ['server/base/queue/jobs.ts', QUEUE_SQL],
  ['tests/server/a.ts', QUEUE_SQL],
])('in %s, the linter allows %s', async (file, text) => {
  expect(await complaints(file, text)).toEqual([])
})

describe('cycles between folders', () => {
  function cycles(...arrows: string[]) {
    const imports = arrows.map((arrow) => arrow.split(' -> ')).map(([file, target]) => ({ file, target, line: 1 }))
    return findFolderCycles(imports).map((cycle) => cycle.map(({ from }) => from))
  }

  test('are found at any level, also where no two files import each other', () => {
    expect(cycles('a/1 -> b/1', 'b/2 -> a/2')).toEqual([['a/', 'b/']])
    expect(cycles('s/a/x/1 -> s/b/1', 's/b/2 -> s/c/1', 's/c/2 -> s/a/y/1')).toEqual([['s/a/', 's/b/', 's/c/']])
    expect(cycles('s/a/1 -> s/loose', 's/loose -> s/a/2')).toEqual([['s/a/', 's/loose']])
  })

  test('are not made by loose files above and below a folder, or by loose files alone', () => {
    expect(cycles('s/main -> s/a/1', 's/a/1 -> s/types')).toEqual([])
    expect(cycles('s/a/1 -> s/one', 's/one -> s/two', 's/two -> s/one')).toEqual([])
  })

  test('fail the lint, which names their imports, those of types too', () => {
    const cwd = folderWith({
      'server/a/index.ts': "export * from '../b/one'",
      'server/b/one.ts': '',
      'server/b/two.ts': "// import '../a'\nimport type { A } from '@/server/a'",
    })
    const script = resolve('scripts/lint/check-cycles.js')
    const { status, stderr } = spawnSync(process.execPath, [script], { cwd, encoding: 'utf8' })
    expect(status).toBe(1)
    expect(stderr).toContain('server/a/ -> server/b/ -> server/a/')
    expect(stderr).toContain('server/a/index.ts:1 imports server/b/one.ts')
    expect(stderr).toContain('server/b/two.ts:2 imports server/a/index.ts')
    expect(stderr).not.toContain('two.ts:1')
  })
})
