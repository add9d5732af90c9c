import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import type pg from 'pg'
import { pigeonhole } from '../../tests/support/server'
import type { SampleSubmission } from '../load/workload'

export interface Acknowledged {
  id: string
  /** Its student's. */
  token: string
  work: SampleSubmission
}

interface Stored {
  id: string
  seed: string
  status: string
  sourceJson: string
  /** All that it has, and the one that counts. */
  reports: number
  reportJson: string | null
}

/** The lines that `pigeonhole grade --json` prints for work on one exercise. */
export async function gradeByCommand(works: Omit<SampleSubmission, 'kind'>[], seed: string): Promise<string[]> {
  const folder = mkdtempSync(join(tmpdir(), 'pigeonhole-faults-'))
  try {
    const files = works.map(({ language, source }, index) => {
      const file = join(folder, `${index}.${language === 'python' ? 'py' : 'ts'}`)
      writeFileSync(file, source)
      return file
    })
    const { status, stdout, stderr } = await pigeonhole([
      'grade',
      works[0].exercise,
      ...files,
      '--seed',
      seed,
      '--json',
    ])
    if (status !== 0 && status !== 1) throw new Error(`pigeonhole grade failed:\n${stderr}`)
    return stdout.trim().split('\n')
  } finally {
    rmSync(folder, { recursive: true })
  }
}

/** Few enough for the command's time and output to stay within what `pigeonhole` waits for. */
const FILES_AT_ONCE = 40

/** What is wrong, a line each. */
export async function audit(database: pg.Pool, acknowledged: Acknowledged[]): Promise<string[]> {
  const { rows } = await database.query<Stored>(`
    select s.id, seed, status, "sourceJson", counted."reportJson",
      (select count(*)::int from "Grading" where "submissionId" = s.id) as reports
    from "Submission" s join "SubmissionSource" source on source."submissionId" = s.id
    left join "Grading" counted on counted.id = s."gradingId"`)
  const stored = new Map(rows.map((row) => [row.id, row]))
  const problems: string[] = []
  const bySeed = new Map<string, Acknowledged[]>()
  for (const sent of acknowledged) {
    const row = stored.get(sent.id)
    if (!row) problems.push(`${sent.id} is lost`)
    else if (JSON.parse(row.sourceJson) !== sent.work.source) problems.push(`${sent.id} has another source`)
    else if (row.status !== 'done' || row.reports !== 1)
      problems.push(`${sent.id} is ${row.status}, with ${row.reports} reports`)
    else bySeed.set(row.seed, [...(bySeed.get(row.seed) ?? []), sent])
  }
  if (rows.length > acknowledged.length)
    problems.push(`${rows.length - acknowledged.length} were stored unacknowledged`)

  for (const [seed, all] of bySeed) {
    while (all.length > 0) {
      const batch = all.splice(0, FILES_AT_ONCE)
      const expected = await gradeByCommand(
        batch.map(({ work }) => work),
        seed,
      )
      for (const [index, { id }] of batch.entries()) {
        const report = stored.get(id)!.reportJson
        if (report === JSON.stringify(JSON.parse(expected[index]))) continue
        problems.push(`${id} has another report than the command's: ${report?.slice(0, 150)}`)
      }
    }
  }
  return problems
}
