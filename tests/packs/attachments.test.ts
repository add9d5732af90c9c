import { createHash } from 'node:crypto'
import { expect, it } from 'vitest'
import { verifyPack } from '../../grader'
import { markdownFindings } from '../../grader/verify/markdown'
import { checker, RIGHT, tinyPack } from '../support/tiny-pack'

const PNG = Buffer.from([0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0, 0xff])
const STATEMENT = 'double/statement.en.md'

it('takes in the files that a text links to, byte for byte, and makes them part of the version', async () => {
  const files = {
    [STATEMENT]: '![A tree](<img/my tree.png>) [notes][n] [data](../data.csv)\n\n[n]: notes.pdf#page=2',
    'reading.en.md': '![](./%C5%BC.svg)',
    'double/img/my tree.png': PNG,
    'double/notes.pdf': '%PDF-1.1\r\n',
    'data.csv': '1,2\n',
    ['ż.svg'.normalize('NFD')]: '<svg/>',
  }
  const pack = await tinyPack(files)
  expect(pack.attachments).toEqual({
    [STATEMENT]: ['double/img/my tree.png', 'double/notes.pdf', 'data.csv'],
    'reading.en.md': ['ż.svg'],
  })
  expect(pack.binaries).toEqual({
    'double/img/my tree.png': PNG.toString('base64'),
    'double/notes.pdf': btoa('%PDF-1.1\r\n'),
  })
  expect(pack.strays).toBeUndefined()
  expect(markdownFindings(STATEMENT, pack)).toEqual({ problems: [], warnings: [] })
  expect((await tinyPack({ ...files, 'double/img/my tree.png': PNG.subarray(1) })).version).not.toBe(pack.version)
})

it('gives a pack without binary attachments the version of release 0.1.0', async () => {
  const pack = await tinyPack({ [STATEMENT]: '[data](data.txt)', 'double/data.txt': '1', 'unlinked.png': PNG })
  expect(pack.version).toBe(createHash('sha256').update(JSON.stringify(pack.files)).digest('hex'))
})

it('never attaches what grades a student, and warns of the link', async () => {
  const secrets = ['exercise.ts', 'solutions/accepted/sum.ts', 'secret.json', 'hints.en.md', '../pack.json']
  const pack = await tinyPack({
    [STATEMENT]: secrets.map((path) => `[it](${path})`).join('\n'),
    'double/exercise.ts': `import './secret.json'\n${checker()}`,
    'double/secret.json': '[]',
    'double/hints.en.md': '1. Add.',
  })
  expect(pack.attachments).toBeUndefined()
  const warnings = secrets.map(() => expect.stringContaining('will not open'))
  expect(markdownFindings(STATEMENT, pack)).toEqual({ problems: [], warnings })
})

it('limits the size of attachments', async () => {
  const large = (mib) => Buffer.alloc(mib * 2 ** 20, 0xff)
  await expect(tinyPack({ [STATEMENT]: '![](a.png)', 'double/a.png': large(9) })).rejects.toThrow('at most 8 MiB')
  const three = { [STATEMENT]: '[](a) [](b) [](c)', 'double/a': large(6), 'double/b': large(6), 'double/c': large(6) }
  await expect(tinyPack(three)).rejects.toThrow(/double\/c: .* 16 MiB/)
})

it.each([
  ['![](Tree.PNG)', 'problems', 'the link Tree.PNG leads to no file of the pack; there is double/tree.png'],
  ['[a](../../tree.png)', 'problems', 'leads to no file'],
  ['![](https://example.com/a.png)', 'problems', 'must be a file of the pack'],
  ['![](tree.eps)', 'problems', 'pages cannot show double/tree.eps'],
  ['Write {{signatures}} now.', 'problems', '{{signatures}} works only on a line of its own'],
  ['- {{signatures}}', 'warnings', '{{signatures}} works only on a line of its own'],
  ['<img src="tree.png">', 'warnings', 'HTML is shown as text'],
])('says what is wrong with %s', async (statement, kind, words) => {
  const pack = await tinyPack({ [STATEMENT]: statement, 'double/tree.png': PNG })
  const found = markdownFindings(STATEMENT, pack)
  expect(found).toEqual({ problems: [], warnings: [], [kind]: [expect.stringContaining(words)] })
})

it('passes a pack with slips, and names each', async () => {
  const source = checker({ fields: `id: '10k', fuelByLanguage: { py: 2 }` })
    .replace('title:', 'timeLimit: 2, title:')
    .replace('{ exercise,', '{ capability, exercise,')
    .replace('functions: {', `$& spare: fn({ box: capability('Box', { fields: {}, methods: {} }) }, z.void()),`)
  const pack = await tinyPack({
    'double/exercise.ts': `import type { N } from './types'\nimport './driver'\n${source}`,
    'double/driver.ts': 'export {}',
    'double/driver.py': '',
    'double/solutions/accepted/sum.ts': `${RIGHT}export function spare() {}`,
    'double/types.ts': 'export type N = number',
    'double/hints.en.md': '1. See\n\n{{signatures}}',
    'double/hint.en.md': '1. Add.',
    'double/messages.en.json': '{}',
    'double/solution/accepted/a.py': '',
    'double/provided/library/a.py': '',
    'README.md': 'Ours.',
    'tree.png': PNG,
  })
  const { ok, warnings, exercises } = await verifyPack(pack, { seeds: 1, jobs: 1 })
  expect(ok).toBe(true)
  expect([...warnings, ...exercises[0].warnings]).toEqual(
    [
      'tree.png: is not used',
      'hints.en.md:3: {{signatures}} works only in a statement',
      'double/hint.en.md: is not used',
      'double/messages.en.json: is not used',
      'double/provided/library/a.py: is not used',
      'double/solution/accepted/a.py: is not used',
      'timeLimit: an exercise has no such option',
      'Box, field fields: a capability has no such option',
      'check "10k", field fuelByLanguage: "py" is ignored',
      'double/driver.py: never runs',
    ].map((words) => expect.stringContaining(words)),
  )
})
