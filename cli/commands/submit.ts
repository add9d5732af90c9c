import { randomUUID } from 'node:crypto'
import { readdirSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import type { Command } from 'commander'
import type { Report } from '../../grader/report'
import { exitStatusOf, reportText } from '../report-text'
import { inert, printJson } from '../terminal'

function solutionIn(target: string): string {
  if (!statSync(target, { throwIfNoEntry: false })?.isDirectory()) return target
  const names = readdirSync(target).filter((name) => /^solution\.\w+$/.test(name))
  if (names.length === 1) return join(target, names[0])
  throw new Error(`Name the file to submit${names.length > 0 ? `: ${names.join(' or ')}` : '.'}`)
}

async function submit(target: string, { json }: { json?: boolean }): Promise<void> {
  const { call } = await import('../client/api')
  const { loadToken } = await import('../client/credentials')
  const { readPlace } = await import('../client/exercise-folder')
  const { readSourceFile } = await import('../source-file')
  const { path, language, source } = await readSourceFile(solutionIn(target))
  const place = readPlace(dirname(path))
  if (!place) throw new Error(`${path} is not in a folder that "pigeonhole pull" made, so its exercise is unknown.`)
  const { server, course, assignment, exercise } = place
  const login = loadToken(server)

  const post = { body: { assignment, exercise, language, source }, idempotencyKey: randomUUID() }
  const { id } = await call<{ id: string }>(login, `/courses/${encodeURIComponent(course)}/submissions`, post)
  console.error(inert(`Received, and graded even if you stop waiting: ${server}/courses/${course}/submissions/${id}`))

  for (let pause = 100; ; pause = Math.min(3000, pause * 1.5)) {
    await sleep(pause)
    const { status, report } = await call<{ status: string; report: Report | null }>(login, `/submissions/${id}`)
    if (status !== 'done') continue
    if (json) printJson(report)
    else console.log(report ? reportText(path, report) : 'The result is held back until the assignment closes.')
    process.exitCode = report ? exitStatusOf(report) : 0
    return
  }
}

export function addSubmit(program: Command): void {
  program
    .command('submit')
    .description('hand in a file of a pulled exercise, wait, and print the report')
    .argument('[file]', 'the file, or the exercise’s folder', '.')
    .option('--json', 'print the report as JSON; null while feedback is held back')
    .action(submit)
}
