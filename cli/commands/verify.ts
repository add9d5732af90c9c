import { Option, type Command } from 'commander'
import { PackError } from '../../grader/packs/pack-error'
import type { PackVerification } from '../../grader/verify/verification'
import { wholeNumber } from '../options'
import { counted, printJson, relayPrint } from '../terminal'
import { caughtRate, problemLines, verificationText } from '../verification-text'

interface Options {
  seeds: number
  jobs?: number
  mutants?: boolean
  solution?: string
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
  const { seeds, jobs, mutants, solution } = options
  const targets =
    name === undefined ? builtInPacks().map((pack) => ({ pack, only: undefined })) : [await resolveTarget(name)]
  const packs: PackVerification[] = []
  for (const { pack, only } of targets) {
    const result = await verifyPack(pack, {
      seeds,
      jobs,
      only,
      mutants: mutants ? { solution } : undefined,
      onPrint: relayPrint,
      onExercise: (exercise) => say(verificationText(exercise, Boolean(mutants))),
    })
    const shown = new Set(result.exercises.flatMap(({ problems }) => problems))
    const ownProblems = result.problems.filter((problem) => !shown.has(problem))
    if (ownProblems.length > 0) say([pack.id, ...problemLines(ownProblems)].join('\n'))
    packs.push(result)
  }
  return { ok: packs.every(({ ok }) => ok), problems: packs.flatMap(({ problems }) => problems), packs }
}

function summary({ ok, problems, packs }: Outcome, { seeds, mutants }: Options): string {
  const exercises = packs.flatMap((pack) => pack.exercises)
  const rate = mutants ? ` ${caughtRate(exercises.flatMap(({ mutation }) => mutation ?? []))}.` : ''
  if (!ok) return `Failed, with ${counted(problems.length, 'problem')}.${rate}`
  return `Verified ${counted(exercises.length, 'exercise')} on ${counted(seeds, 'seed')}.${rate}`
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
    throw new Error(`--solution: there is no TypeScript or JavaScript file "${options.solution}" in solutions/accepted`)
  }
  say(`\n${summary(outcome, options)}`)
  if (options.json) printJson(outcome)
  process.exitCode = outcome.ok ? 0 : 1
}

export function addVerify(program: Command): void {
  program
    .command('verify')
    .description('prove packs against their own sample solutions')
    .argument('[target]', 'a built-in id, or the folder of a pack or an exercise (default: every built-in pack)')
    .option('--seeds <n>', 'grade each solution on the seeds 1 to n', wholeNumber(1, 10_000), 3)
    .option('--jobs <n>', 'how many gradings to run at once (default: one for each core)', wholeNumber(1, 256))
    .option('--mutants', 'also list the small changes to a right solution that the checks still accept')
    .addOption(new Option('--solution <name>', 'the file in solutions/accepted to mutate').implies({ mutants: true }))
    .option('--json', 'print the result as JSON')
    .action(verify)
}
