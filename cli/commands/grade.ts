import type { Command } from 'commander'
import type { Grader } from '../../grader/grader'
import type { PackBundle } from '../../grader/pack'
import { launchEarly } from '../../grader/process/launch'
import { wholeNumber } from '../options'
import { exitStatusOf, reportText } from '../report-text'
import { inert, printJson, relayPrint } from '../terminal'

interface Options {
  seed: string
  jobs?: number
  reveal?: boolean
  json?: boolean
}

/** Each of these two reads all files before it grades any, and gives the reports in their order. */
async function gradeSources(grader: Grader, pack: PackBundle, exercise: string, paths: string[], options: Options) {
  const { readSourceFile } = await import('../source-file')
  const { seed, reveal } = options
  if (reveal) throw new Error(`--reveal: ${exercise} is an exercise, and only a question holds feedback back`)
  const files = []
  for (const path of paths) files.push(await readSourceFile(path))
  return files.map(({ language, source }) => grader.grade({ pack, exercise, language, source, seed }))
}

async function gradeAnswers(grader: Grader, pack: PackBundle, question: string, paths: string[], options: Options) {
  const { readAnswersFile } = await import('../source-file')
  const { seed, reveal } = options
  const files = []
  for (const path of paths) files.push(await readAnswersFile(path))
  const params = await grader.questions.draw({ pack, question, seed })
  return files.map((answers) => grader.questions.grade({ pack, question, seed, params, answers, reveal }))
}

async function grade(name: string, paths: string[], options: Options): Promise<void> {
  launchEarly()
  // Not through the front door, which also loads what `verify` needs.
  const { createGrader } = await import('../../grader/process/create-grader')
  const { readManifest } = await import('../../grader/packs/manifest')
  const { resolveTarget } = await import('../target')

  const { pack, only } = await resolveTarget(name)
  const { exercises, questions = [] } = readManifest(pack.files)
  const areAnswers = questions.length > 0 && (exercises.length === 0 || paths.every((path) => /\.json$/i.test(path)))
  const [folder, ...others] = only ? [only] : areAnswers ? questions : exercises
  if (others.length > 0) {
    const noun = areAnswers ? 'questions' : 'exercises'
    throw new Error(`"${name}" is a pack. Name one of its ${noun}: ${[folder, ...others].join(', ')}`)
  }

  const onError = (cause: string): void => console.error(inert(`platform-error: ${cause}`))
  const grader = createGrader({ jobs: options.jobs, onError, onPrint: relayPrint })
  const start = questions.includes(folder) ? gradeAnswers : gradeSources
  const reports = await start(grader, pack, `${pack.id}/${folder}`, paths, options)
  let status = 0
  for (const [index, pending] of reports.entries()) {
    const report = await pending
    if (options.json) printJson(report)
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
    .argument('<exercise>', "a built-in id such as static-dictionaries/fks, or an exercise's or a question's folder")
    .argument('<files...>', 'the submissions; the extension tells the language. The answers to a question are JSON')
    .option('--seed <text>', "chooses the cases, or a question's numbers", '1')
    .option('--jobs <n>', 'how many files to grade at once (default: one for each core)', wholeNumber(1, 256))
    .option('--reveal', 'for a question, add the feedback that hands over the answer')
    .option('--json', 'print one report a line, in the order of the files')
    .action(grade)
}
