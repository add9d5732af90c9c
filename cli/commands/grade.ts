import type { Command } from 'commander'
import { launchEarly } from '../../grader/process/launch'
import { wholeNumber } from '../options'
import { exitStatusOf, reportText } from '../report-text'
import { inert, printJson, relayPrint } from '../terminal'

interface Options {
  seed: string
  jobs?: number
  json?: boolean
}

async function grade(name: string, paths: string[], { seed, jobs, json }: Options): Promise<void> {
  launchEarly()
  // Not through the front door, which also loads what `verify` needs.
  const { createGrader } = await import('../../grader/process/create-grader')
  const { readManifest } = await import('../../grader/packs/manifest')
  const { readSourceFile } = await import('../source-file')
  const { resolveTarget } = await import('../target')

  const { pack, only } = await resolveTarget(name)
  const [folder, ...others] = only ? [only] : readManifest(pack.files).exercises
  if (others.length > 0)
    throw new Error(`"${name}" is a pack. Name one of its exercises: ${[folder, ...others].join(', ')}`)
  const files = []
  for (const path of paths) files.push(await readSourceFile(path))

  const onError = (cause: string): void => console.error(inert(`platform-error: ${cause}`))
  const grader = createGrader({ jobs, onError, onPrint: relayPrint })
  const exercise = `${pack.id}/${folder}`
  const reports = files.map(({ language, source }) => grader.grade({ pack, exercise, language, source, seed }))
  let status = 0
  for (const [index, pending] of reports.entries()) {
    const report = await pending
    if (json) printJson(report)
    else console.log((index > 0 ? '\n' : '') + reportText(paths[index], report))
    status = Math.max(status, exitStatusOf(report))
  }
  await grader.close()
  process.exitCode = status
}

export function addGrade(program: Command): void {
  program
    .command('grade')
    .description('grade files, with no server or database')
    .argument('<exercise>', "a built-in id such as static-dictionaries/fks, or an exercise's folder")
    .argument('<files...>', 'the submissions; the extension tells the language')
    .option('--seed <text>', 'chooses the cases', '1')
    .option('--jobs <n>', 'how many files to grade at once (default: one for each core)', wholeNumber(1, 256))
    .option('--json', 'print one report a line, in the order of the files')
    .action(grade)
}
