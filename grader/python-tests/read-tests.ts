import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { inflateSync } from 'node:zlib'
import type { Difficulty } from '../pack'
import { packageRoot } from '../package-root'
import { bundleFiles } from '../packs/bundle'
import { PackError } from '../packs/pack-error'
import type { Pool } from '../process/pool'
import type { Grading } from '../process/replies'
import { gradeInPool } from '../process/tasks'

const MAX_TESTS_KIB = 150
const MAX_TESTS = 200

export interface Test {
  /** `function` or `Class.method` */
  name: string
  line: number
  title: string
  points?: number
  secret?: boolean
  /** How many times the reference's fuel it may take. */
  fuel?: number
}

/** What `guest/prepare.py` makes of a tests.py. */
export interface Suite {
  tests: Test[]
  difficulty: Difficulty
  /** The standard modules that it uses. */
  imports: string[]
  /** The name by which it imports the submission. */
  module: string
  code: string
}

export function guestSource(name: 'prepare' | 'runner'): string {
  return readFileSync(join(packageRoot(), 'grader', 'python-tests', 'guest', `${name}.py`), 'utf8')
}

/** Grades Python code on an exercise that is in no pack yet. The paths of `files` start with its folder. */
export async function gradeOn(
  pool: Pool,
  folder: string,
  files: Record<string, string>,
  source: string,
): Promise<Grading> {
  const manifest = { id: 'tests', title: { en: 'Tests' }, exercises: [folder] }
  const pack = await bundleFiles(manifest, { ...files, 'pack.json': JSON.stringify(manifest) })
  return gradeInPool(pool, { pack, exercise: `tests/${folder}`, language: 'python', source, seed: '1' })
}

/** The same for every file, so that one grading process reads them all. */
const READER = `import { exercise, fn, z } from 'pigeonhole/kit'
export default exercise({ title: 'Read', difficulty: 'easy', functions: { prepare: fn({}, z.void()) } }).check({
  id: 'read', title: 'Read', points: 1, fuel: 1.5e9, input: z.null(), examples: [null], shrink: false,
  test: (_, t) => t.code.prepare({}),
})`

/** Python reads the file, in a guest, as the submission to an exercise that asks for just that. */
export async function readTests(pool: Pool, path: string, source: string, provided: string[]): Promise<Suite> {
  const bytes = Buffer.from(source)
  if (bytes.length > MAX_TESTS_KIB * 1024) throw new PackError([`${path}: may have at most ${MAX_TESTS_KIB} KiB`])
  const program = `${guestSource('prepare')}\nSOURCE = "${bytes.toString('base64')}"\nPROVIDED = ${JSON.stringify(provided)}`
  const { report, error } = await gradeOn(pool, 'read', { 'read/exercise.ts': READER }, program)
  if (report.outputTruncated) throw new PackError([`${path}: is too large; have the tests generate their data`])
  if (report.verdict !== 'accepted' || !report.output) {
    throw new PackError([`${path}: could not be read: ${error ?? report.checks[0].message}`])
  }
  const json = inflateSync(Buffer.from(report.output, 'base64')).toString()
  const read: Suite | { line: number | null; problem: string } = JSON.parse(json)
  if ('problem' in read) throw new PackError([`${path}${read.line ? `:${read.line}` : ''}: ${read.problem}`])
  if (read.tests.length > MAX_TESTS) throw new PackError([`${path}: may have at most ${MAX_TESTS} tests`])
  return read
}
