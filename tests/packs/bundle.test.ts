import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it } from 'vitest'
import { bundlePack, sampleSolutions } from '../../grader'
import { startGrader } from '../process/support'
import { folderWith } from '../support/folders'
import { splitHints } from '../../grader/packs/describe'
import { checker, manifest, RIGHT, tinyPack, tinyPackFolder } from '../support/tiny-pack'

it('gives the same bundle from any folder, with any line ends, whatever tools left there', async () => {
  const windows = await tinyPack({
    'double/exercise.ts': `\uFEFF${checker().replaceAll('\n', '\r\n')}`,
    'double/statement.en.md': Buffer.from('\uFEFFReturn $2n$.\r\n', 'utf16le'),
    'tsconfig.json': '{}',
    '.git/HEAD': 'ref',
    'notes.pdf': Buffer.from([0x25, 0x50, 0xff, 0]),
  })
  expect(windows).toEqual({ ...(await tinyPack()), strays: ['notes.pdf'] })
  expect((await tinyPack({ 'double/statement.en.md': 'Other.' })).version).not.toBe(windows.version)
})

it.each([
  [{ 'pack.json': '{' }, /^pack\.json:1: is not JSON/],
  [
    { 'pack.json': '{\n"id": "it\'s //",\n"exercises": ["a",\n]}' },
    'pack.json:3: is not JSON (it allows no comma after',
  ],
  [{ 'pack.json': manifest('Double') }, /^pack\.json: exercises\[0\]: must be lower-case/],
  [{ 'pack.json': manifest('double').replace('"en"', '"pl"') }, /^pack\.json: title\.en: /],
  [{ 'pack.json': manifest('double', 'double') }, 'pack.json: exercises[1]: "double" is listed twice'],
  [{ 'pack.json': manifest('double', 'triple') }, 'pack.json: exercises[1]: there is no triple/exercise.ts'],
  [{ 'triple/exercise.ts': '' }, 'pack.json: exercises: the folder "triple" is not listed'],
  [{ 'double/statement.en.md': undefined }, 'double/statement.en.md: is missing'],
  [{ 'double/statement.pl.md': Buffer.from('\xb3\xf3d\xbc', 'latin1') }, 'double/statement.pl.md: is not UTF-8'],
  [{ 'double/hints.md': '1. Add.' }, 'double/hints.md: the name needs a language'],
  [{ 'double/solutions/wrong/a.ts': '' }, 'double/solutions/wrong/a.ts: a sample solution belongs in'],
  [{ 'double/solutions/accepted/a.java': '' }, 'a.java: no language has this extension'],
  [{ 'double/exercise.ts': '\nlet = = 1' }, /^double\/exercise\.ts:2:\d+: /],
  [{ 'double/exercise.ts': `import 'node:fs'` }, 'cannot import "node:fs"'],
  [{ 'double/exercise.ts': `import '../../outside'` }, 'imports only pigeonhole/kit and its own files'],
  [{ 'double/exercise.ts': `import ${JSON.stringify(join(process.cwd(), 'package.json'))}` }, 'its own files'],
  [{ 'double/exercise.ts': `import './absent'` }, 'the pack has no such text file'],
])('names the file and the field of mistake %#', async (changes, message) => {
  await expect(tinyPack(changes)).rejects.toThrow(message)
})

it('refuses a link', async () => {
  const folder = tinyPackFolder()
  symlinkSync(join(folderWith({ 'private.txt': 'private' }), 'private.txt'), join(folder, 'double/data.txt'))
  await expect(bundlePack(folder)).rejects.toThrow('double/data.txt: is a link')
})

it('imports shared code and data files', async () => {
  const imports = `import { a } from '../shared'\nimport b from './b.json'\nimport c from './c.txt'\n`
  const pack = await tinyPack({
    'double/exercise.ts': imports + checker({ first: `t.fail('said', { words: a + b[0] + c })` }),
    'shared.ts': `export const a: string = 'A'`,
    'double/b.json': '["B"]',
    'double/c.txt': 'C',
  })
  expect((await startGrader().grade(pack)).checks[0].message).toBe('ABC')
})

it('lets an exercise be graded while a sibling is broken', async () => {
  const sibling = (source: string) =>
    tinyPackFolder({ 'pack.json': manifest('bad', 'double'), 'bad/exercise.ts': source, 'bad/statement.en.md': 'x' })
  const { grader, grade } = startGrader()
  expect((await grade(await bundlePack(sibling('let = = 1'), { only: 'double' }))).verdict).toBe('accepted')
  const throwing = await bundlePack(sibling(`throw new Error('at load')`))
  await expect(grader.describe(throwing)).rejects.toThrow(/^bad\/exercise\.ts: Error: at load/)
  expect((await grade(throwing)).verdict).toBe('accepted')
})

it('describes a pack for students, without its checker or solutions', async () => {
  const pack = await tinyPack({
    'reading.en.md': '# Theory',
    'double/statement.pl.md': '# Podwojenie\n\nZwróć $2n$.\n',
    'double/hints.en.md': '# Hints\n\n1. Add\n   it.\n\n   1. Nested.\n2. Twice.\n',
    'double/messages.pl.json': '{"title": "Podwojenie"}',
  })
  const description = await startGrader().grader.describe(pack)
  expect(description).toMatchObject({ id: 'tiny', version: pack.version, reading: { en: '# Theory' } })
  expect(description.exercises).toMatchObject([
    {
      id: 'tiny/double',
      title: 'Double',
      statement: { en: 'Return $2n$.', pl: 'Zwróć $2n$.' },
      hints: { en: ['Add\nit.\n\n1. Nested.', 'Twice.'] },
      messages: { pl: { title: 'Podwojenie' } },
      checks: [{ id: 'value', points: 5, examples: [{ n: 2 }] }],
    },
  ])
  expect(JSON.stringify(description)).not.toMatch(/n \+ n|2 \* n/)
  expect(sampleSolutions(pack)).toMatchObject([{ verdict: 'accepted', language: 'typescript', source: RIGHT }])
})

it('splits hints whatever their line ends, and the space after their numbers', async () => {
  const { files } = await tinyPack({ 'double/hints.en.md': '1. One.\r2.\tTwo.\r\n3)\u00a0Three.' })
  expect(splitHints(files['double/hints.en.md'])).toEqual(['One.', 'Two.', 'Three.'])
})
