import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { builtInPacks } from '../../grader'
import { pigeonhole } from '../support/cli'
import { folderWith } from '../support/folders'
import { typeErrors } from './type-errors'
import { checker, RIGHT, tinyPackFolder, WRONG } from '../support/tiny-pack'

const exercise = join(tinyPackFolder(), 'double')
const cwd = folderWith({
  'right.ts': RIGHT,
  'wrong.js': 'export const double = (n) => n * n',
  'notepad.TS': Buffer.from(`\uFEFF${RIGHT.replace('\n', '\r\n')}`, 'utf16le'),
  'big-endian.ts': Buffer.from(RIGHT, 'utf16le').swap16(),
  'latin.ts': Buffer.from(`// caf\xe9\n${RIGHT}`, 'latin1'),
  'quoted.ts': Buffer.from(`console.log(\x93hi\x94)\n${RIGHT}`, 'latin1'),
  'huge.ts': RIGHT.padEnd(3_000_000),
  'loud.ts': `console.log('\\x1b[2J\\x9b0m\\rloud.ts: accepted')\n${WRONG}`,
  'notes.txt': '',
})
const grade = (...args: string[]) => pigeonhole(['grade', exercise, ...args], { cwd })

describe('grade', () => {
  it('names a curly quote that was saved as Windows-1252', async () => {
    expect((await grade('quoted.ts')).stdout).toContain('“')
  })

  it('prints one report a line, in the order of the files, however they were saved', async () => {
    const files = ['wrong.js', 'right.ts', 'notepad.TS', 'big-endian.ts', 'latin.ts', 'huge.ts']
    const { status, stdout } = await grade(...files, '--json', '--seed', '7', '--jobs', '2')
    const reports = stdout.trimEnd().split('\n')
    expect(reports.map((line) => JSON.parse(line))).toMatchObject(
      ['wrong-answer', ...Array(4).fill('accepted'), 'compile-error'].map((verdict) => ({ verdict, seed: '7' })),
    )
    expect(status).toBe(1)
  })

  it('exits with 0 for an accepted file', async () => {
    expect(await grade('right.ts')).toMatchObject({ status: 0, stdout: expect.stringContaining('5 of 5 points') })
  })

  it("shows the counterexample, and keeps a student's control characters as text", async () => {
    const { stdout } = await grade('loud.ts')
    expect(stdout).toMatch(/Call: +double\(1\)\n +Expected: 2\n +Seen: +1\n/)
    expect(stdout).toContain('│ \\u001b[2J\\u009b0m\\u000dloud.ts: accepted')
    expect(stdout).not.toMatch(/[^\P{Cc}\n]/u)
  })

  it('exits with 2 when the checker fails, and tells why on standard error', async () => {
    const folder = tinyPackFolder({
      'double/exercise.ts': checker({ first: `console.log('x'); throw new Error('slip')` }),
    })
    const { status, stdout, stderr } = await pigeonhole(['grade', folder, 'right.ts', '--json'], { cwd })
    expect([status, JSON.parse(stdout).verdict]).toEqual([2, 'platform-error'])
    expect(stderr).toContain('slip')
  })
})

it.each([
  [['grade', exercise, 'absent.ts'], 'Cannot read absent.ts: there is no such file'],
  [['grade', exercise, 'notes.txt'], 'Cannot tell the language of notes.txt'],
  [['grade', exercise, 'right.ts', '--jobs', '0'], 'a whole number from 1'],
  [['grade', 'static-dictionaries/fsk', 'right.ts'], 'Did you mean static-dictionaries/fks?'],
  [['verify', 'fks'], 'Did you mean static-dictionaries/fks?'],
  [['new', cwd], 'is not an empty folder'],
  [['import', cwd], 'it has no problem.yaml'],
  [['grde'], 'Did you mean grade?'],
])('answers wrong call %# with status 2 and the cause', async (args, message) => {
  expect(await pigeonhole(args, { cwd })).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) })
})

it('lists the exercises as JSON', async () => {
  const { status, stdout } = await pigeonhole(['list', '--json'])
  const fks = { id: 'static-dictionaries/fks', title: expect.any(String), languages: ['typescript', 'python', 'cpp'] }
  expect(JSON.parse(stdout)).toContainEqual(fks)
  expect(status).toBe(0)
})

it('exits with 1 for a pack that fails', async () => {
  const { status, stdout } = await pigeonhole(['verify', tinyPackFolder({ 'pack.json': '[]' }), '--json'])
  expect(JSON.parse(stdout)).toMatchObject({ ok: false, problems: [expect.stringContaining('pack.json')] })
  expect(status).toBe(1)
})

it('refuses to mutate a solution that is not there', async () => {
  const { status, stderr } = await pigeonhole(['verify', exercise, '--seeds', '1', '--solution', 'absent'])
  expect([status, stderr]).toEqual([2, expect.stringContaining('file "absent" in solutions/accepted')])
})

it('says which walls are up', async () => {
  const { status, stdout } = await pigeonhole(['doctor', '--json'], { env: { PIGEONHOLE_BUBBLEWRAP: 'off' } })
  const states = Object.fromEntries(JSON.parse(stdout).findings.map(({ id, status }) => [id, status]))
  expect(states).toMatchObject({
    typescript: 'ok',
    python: 'ok',
    cpp: 'ok',
    c: 'ok',
    stack: 'ok',
    permissions: 'ok',
    bubblewrap: 'warning',
  })
  expect(status).toBe(0)
  const strict = await pigeonhole(['doctor'], { env: { PIGEONHOLE_BUBBLEWRAP: 'required', PATH: cwd } })
  expect(strict).toMatchObject({ status: 1, stdout: expect.stringContaining('it is not installed') })
}, 300_000)

describe('new', () => {
  it('writes a pack that verifies, with types that work outside the repository', async () => {
    const folder = join(folderWith(), 'Algorytmy Łódź')
    expect((await pigeonhole(['new', folder])).stdout).toContain('"algorytmy-lodz"')
    expect(await pigeonhole(['verify', folder, '--seeds', '1'])).toMatchObject({ status: 0 })
    expect(typeErrors(folder)).toBe('')
  })

  it('copies a built-in pack under another id', async () => {
    const [{ id, files }] = builtInPacks()
    const folder = join(folderWith(), id)
    await pigeonhole(['new', folder, '--from', id])
    const manifest = JSON.parse(readFileSync(join(folder, 'pack.json'), 'utf8'))
    expect(manifest).toEqual({ ...JSON.parse(files['pack.json']), id: `${id}-copy` })
    const checkerPath = `${manifest.exercises[0]}/exercise.ts`
    expect(readFileSync(join(folder, checkerPath), 'utf8')).toBe(files[checkerPath])
  })
})
