import type { Command } from 'commander'
import { launchEarly } from '../../grader/process/launch'
import type { TraceReport } from '../../grader/trace'
import { inert, printJson, relayPrint } from '../terminal'

interface Options {
  seed: string
  json?: boolean
}

/** Why there is no trace. The status is 1 where the file is the cause. */
function refusalOf({ refusal, result }: TraceReport, path: string): { status: number; text: string } {
  const verdict = result?.message ? ` ${result.message}` : ''
  switch (refusal) {
    case 'not-loaded':
      return { status: 1, text: `${path} does not load, so there is nothing to trace.${verdict}` }
    case 'untraceable':
      return { status: 1, text: `No line of ${path} could be traced.${verdict}` }
    case 'no-case':
      return { status: 1, text: `${path} has no counterexample, and the exercise has no example.` }
    case 'bad-input':
      return { status: 2, text: `The exercise refuses its own counterexample as an input.${verdict}` }
    default:
      return { status: 2, text: 'The grader failed, through no fault of the file.' }
  }
}

async function trace(name: string, path: string, options: Options): Promise<void> {
  launchEarly()
  // Not through the front door, which also loads what `verify` needs.
  const { createGrader } = await import('../../grader/process/create-grader')
  const { readManifest } = await import('../../grader/packs/manifest')
  const { languages } = await import('../../grader/languages')
  const { readSourceFile } = await import('../source-file')
  const { resolveTarget } = await import('../target')
  const { traceJson, traceText } = await import('../trace-text')

  const { pack, only } = await resolveTarget(name)
  const { exercises, questions = [] } = readManifest(pack.files)
  const [folder, ...others] = only ? [only] : exercises
  if (!folder || questions.includes(folder)) {
    throw new Error(`"${name}" is answered without code, so there is nothing to trace. Use grade for a question`)
  }
  if (others.length > 0) throw new Error(`"${name}" is a pack. Name one of its exercises: ${exercises.join(', ')}`)
  const { language, source } = await readSourceFile(path)
  const traced = languages.filter(({ loadWatched }) => loadWatched)
  if (!traced.some(({ id }) => id === language)) {
    const written = languages.find(({ id }) => id === language)?.name
    const offered = traced.map((other) => other.name).join(' and ')
    throw new Error(`${written} cannot be traced, only ${offered}. The replay that grade prints has its lines`)
  }

  const onError = (cause: string): void => console.error(inert(`platform-error: ${cause}`))
  const grader = createGrader({ jobs: 1, onError, onPrint: relayPrint })
  const exercise = `${pack.id}/${folder}`
  const report = await grader.trace({ pack, exercise, language, source, target: { seed: options.seed } })
  await grader.close()
  if (!report.trace || !report.result) {
    const { status, text } = refusalOf(report, path)
    console.error(inert(text))
    process.exitCode = status
    return
  }
  const sourceOf = (file?: string): string => (file ? (pack.files[`${folder}/provided/${file}`] ?? '') : source)
  if (options.json) printJson(traceJson(report.trace))
  else console.log(traceText(path, report.result, report.trace, sourceOf))
}

export function addTrace(program: Command): void {
  program
    .command('trace')
    .description('step through the first counterexample of a file, or else the first example')
    .argument('<exercise>', "a built-in id such as static-dictionaries/fks, or an exercise's folder")
    .argument('<file>', 'the submission, in TypeScript, JavaScript or Python')
    .option('--seed <text>', 'chooses the cases, as for grade', '1')
    .option('--json', 'print the steps, each with its line, its function and its variables')
    .action(trace)
}
