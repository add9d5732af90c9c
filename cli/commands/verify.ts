import { Option, type Command } from 'commander'
import { PackError } from '../../grader/packs/pack-error'
import type { PackVerification } from '../../grader/verify/verification'
import { wholeNumber } from '../options'
import { counted, printJson, relayPrint } from '../terminal'
import {
  caughtRate,
  problemLines,
  questionVerificationText,
  verificationText,
  warningLines,
} from '../verification-text'

interface Options {
  seeds: number
  jobs?: number
  mutants?: boolean
  solution?: string
  search?: boolean
  inputs?: number
  wrong?: string[]
  strict?: boolean
  json?: boolean
}

interface Outcome {
  ok: boolean
  problems: string[]
  packs: PackVerification[]
}

async function verifyTarget(name: string | undefined, options: Options, say: (text: string) => void): Promise<Outcome> {
  const { builtInPacks, verifyPack } = await import('../../grader')
  const { resolveTarget } = await import('../target')
  const { isQuestionFolder } = await import('../../grader/packs/layout')
  const { readSourceFile } = await import('../source-file')
  const { seeds, jobs, mutants, solution, search, inputs, wrong, strict } = options
  const targets =
    name === undefined ? builtInPacks().map((pack) => ({ pack, only: undefined })) : [await resolveTarget(name)]
  const [{ pack: first, only: folder }] = targets
  if (wrong && (!folder || isQuestionFolder(folder, first.files)))
    throw new Error('--wrong: the target must be one exercise')
  const suspects = wrong && (await Promise.all(wrong.map(readSourceFile)))
  const packs: PackVerification[] = []
  for (const { pack, only } of targets) {
    const result = await verifyPack(pack, {
      seeds,
      jobs,
      only,
      strict,
      mutants: mutants || search || suspects ? { solution, inputs, suspects } : undefined,
      onPrint: relayPrint,
      onExercise: (exercise) => say(verificationText(exercise, Boolean(mutants))),
      onQuestion: (question) => say(questionVerificationText(question)),
    })
    const shown = new Set([...result.exercises, ...(result.questions ?? [])].flatMap(({ problems }) => problems))
    const ownProblems = result.problems.filter((problem) => !shown.has(problem))
    const ownLines = [...warningLines(result.warnings), ...problemLines(ownProblems)]
    if (ownLines.length > 0) say([pack.id, ...ownLines].join('\n'))
    packs.push(result)
  }
  return { ok: packs.every(({ ok }) => ok), problems: packs.flatMap(({ problems }) => problems), packs }
}

function summary({ ok, problems, packs }: Outcome, { seeds, mutants, search, wrong }: Options): string {
  const exercises = packs.flatMap((pack) => pack.exercises)
  const questions = packs.flatMap((pack) => pack.questions ?? [])
  const mutations = exercises.flatMap((exercise) => exercise.mutations ?? [])
  const rate = (mutants || search) && !wrong ? ` ${caughtRate(mutations)}.` : ''
  const warnings = [...packs, ...exercises, ...questions].flatMap((verified) => verified.warnings)
  const warned = warnings.length > 0 ? `, with ${counted(warnings.length, 'warning')}` : ''
  if (!ok) return `Failed, with ${counted(problems.length, 'problem')}.${rate}`
  if (wrong) return `Searched ${counted(wrong.length, 'file')}${warned}.`
  const verified = [
    exercises.length > 0 && `${counted(exercises.length, 'exercise')} on ${counted(seeds, 'seed')}`,
    questions.length > 0 && counted(questions.length, 'question'),
  ]
  return `Verified ${verified.filter(Boolean).join(', and ')}${warned}.${rate}`
}

async function verify(name: string | undefined, options: Options): Promise<void> {
  const say = options.json ? console.error : console.log
  const outcome = await verifyTarget(name, options, say).catch((error: unknown): Outcome => {
    if (!(error instanceof PackError)) throw error
    say(problemLines(error.problems).join('\n'))
    return { ok: false, problems: error.problems, packs: [] }
  })
  const mutated = outcome.packs.some(({ exercises }) => exercises.some(({ mutation }) => mutation))
  if (outcome.ok && options.solution && !mutated) {
    throw new Error(`--solution: there is no file "${options.solution}" in solutions/accepted`)
  }
  say(`\n${summary(outcome, options)}`)
  if (options.json) printJson(outcome)
  process.exitCode = outcome.ok ? 0 : 1
}

export function addVerify(program: Command): void {
  program
    .command('verify')
    .description('prove packs against their own sample solutions')
    .argument(
      '[target]',
      'a built-in id, or the folder of a pack, an exercise or a question (default: every built-in pack)',
    )
    .option('--seeds <n>', 'grade each solution on the seeds 1 to n', wholeNumber(1, 10_000), 3)
    .option('--jobs <n>', 'how many gradings to run at once (default: one for each core)', wholeNumber(1, 256))
    .option('--search', 'also search for inputs that fail right code, or that expose wrong code which is accepted')
    .option('--mutants', 'search, and list the small changes to a right solution that the checks still accept')
    .addOption(new Option('--solution <name>', 'the file in solutions/accepted to mutate').implies({ mutants: true }))
    .option('--wrong <files...>', 'only grade these wrong files, and search for inputs that expose the accepted ones')
    .addOption(
      new Option('--inputs <n>', 'how many inputs to generate for a check (default: 300, or 3000 with --wrong)')
        .argParser(wholeNumber(1, 100_000))
        .implies({ search: true }),
    )
    .option('--strict', 'fail on warnings too, as a built-in pack does')
    .option('--json', 'print the result as JSON')
    .action(verify)
}
