// The files in 0.1.0/ were written by that release, and are never edited to suit the code:
//
//   data.tar.br     its embedded data folder, with a small sample course that uses every kind of stored work
//   course.backup   `pigeonhole backup` of that folder
//   pack.tar.br     the folder that `pigeonhole new my-pack` made
//   record.json.gz  what it answered on that data: read it with `zcat`
//
// The record was taken twice, and what differed is written `<any string>` or `<any number>`. So are the two things that
// no release promises: the wording of an error, and the fuel of a new grading.
import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { brotliDecompressSync, gunzipSync } from 'node:zlib'
import { packageRoot } from '../../grader/package-root'
import { readMigrations } from '../../server/base/database/migrate'
import { restore } from '../../server/operations/backup/restore'
import type { Answer, Request } from './exchange'

export interface Exchange {
  request: Request
  answer: Answer
}

export interface UseCaseCall {
  as: string
  useCase: string
  input: object
  result: { value?: unknown; error?: string }
}

/** The four lists were recorded in this order, on one copy of the data. */
interface ReleaseRecord {
  /** API tokens and ids, by the person's part in the course. */
  tokens: Record<string, string>
  people: Record<string, string>
  openApi: any
  reads: Exchange[]
  views: UseCaseCall[]
  edits: UseCaseCall[]
  writes: Exchange[]
}

const fixture = (name: string) => join(packageRoot(), 'tests/releases/0.1.0', name)

export const BACKUP = fixture('course.backup')
export const record: ReleaseRecord = JSON.parse(gunzipSync(readFileSync(fixture('record.json.gz'))).toString())

export function unpack(name: 'data' | 'pack', folder: string) {
  const input = brotliDecompressSync(readFileSync(fixture(`${name}.tar.br`)))
  execFileSync('tar', ['-xof', '-', '-C', folder], { input })
  return folder
}

/** Fills an empty database with the course as the release had it: no later migration has run. */
export function restoreWithoutUpgrade(target: { data: string; databaseUrl?: string }) {
  return restore(target, BACKUP, readMigrations().slice(0, 1))
}
