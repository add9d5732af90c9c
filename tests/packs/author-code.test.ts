import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, expect, it } from 'vitest'
import { writeExercise } from '../../cli/client/exercise-folder'
import { builtInPacks, createGrader } from '../../grader'
import { replayText } from '../../grader/picture-text'
import { folderWith } from '../support/folders'
import { checker, manifest, RIGHT, tinyPack } from '../support/tiny-pack'

const grader = createGrader({ jobs: 1 })
afterAll(() => grader.close())

const structures = builtInPacks().find(({ id }) => id === 'data-structures')!
const described = async (pack) => grader.withStarterCode(await grader.describe(pack)).exercises
const withOption = (option: string) => checker().replace("difficulty: 'easy',", `difficulty: 'easy', ${option},`)
const grade = (pack, language: string, source: string) =>
  grader.grade({ pack, exercise: 'tiny/double', language, source, seed: '1' })

it('offers an exercise in its own languages, or else in its pack’s', async () => {
  const pythonOnly = JSON.stringify({ ...JSON.parse(manifest('double')), languages: ['python'] })
  const pack = await tinyPack({ 'pack.json': pythonOnly })
  expect((await described(pack))[0].languages).toMatchObject([{ id: 'python' }])
  expect((await grade(pack, 'typescript', RIGHT)).checks[0].messageKey).toBe('kit.languageNotOffered')
  const own = await tinyPack({ 'pack.json': pythonOnly, 'double/exercise.ts': withOption("languages: ['typescript']") })
  expect((await described(own))[0].languages).toMatchObject([{ id: 'typescript' }])
  await expect(
    described(await tinyPack({ 'double/exercise.ts': withOption("languages: ['Python']") })),
  ).rejects.toThrow('no language "Python"')
})

it('names the driver that a language lacks', async () => {
  const pack = await tinyPack({ 'double/exercise.ts': withOption('driver: {}'), 'double/driver.ts': 'export {}' })
  await expect(described(pack)).rejects.toThrow('double/driver.py: is missing')
})

it('leaves a driver.ts alone unless the exercise declares a driver', async () => {
  const pack = await tinyPack({ 'double/driver.ts': "throw new Error('only for the checker')" })
  expect((await grade(pack, 'typescript', RIGHT)).verdict).toBe('accepted')
})

it('describes and pulls the starter and the provided files, and nothing of the driver', async () => {
  const exercise = (await described(structures)).find(({ id }) => id.endsWith('cuckoo-table'))!
  expect(JSON.stringify(exercise)).not.toMatch(/tampering|foreign/i)
  const python = exercise.languages.find(({ id }) => id === 'python')!
  const folder = folderWith({})
  const place = { server: 'https://pigeonhole.test', course: 'c', assignment: 'a', exercise: exercise.id }
  const pull = () => writeExercise(folder, place, { title: '', statement: '', question: '', reading: null }, python)
  pull()
  writeFileSync(join(folder, 'tabulation_hash.py'), 'changed')
  expect(readFileSync(pull().path, 'utf8')).toBe(structures.files['cuckoo-table/starter.py'])
  expect(readFileSync(join(folder, 'tabulation_hash.py'), 'utf8')).toBe(
    structures.files['cuckoo-table/provided/tabulation_hash.py'],
  )
})

it('prints the student’s tree after each step of the shortest sequence', async () => {
  const source = structures.files['splay-tree/solutions/wrong-answer/stale_after_remove.py']
  const request = { pack: structures, exercise: 'data-structures/splay-tree', language: 'python', source, seed: '1' }
  const { counterexample } = (await grader.grade(request)).checks.find(({ verdict }) => verdict)!
  expect(counterexample!.input).toMatchObject({
    steps: [
      ['insert', expect.anything()],
      ['insert', expect.anything()],
      ['remove', expect.anything()],
    ],
  })
  const text = replayText(counterexample!.replay!)
  expect(text.match(/Your tree/g)).toHaveLength(4)
  expect(text).toMatch(/\d ✗ {2}\(parent → \d\)$/)
})
