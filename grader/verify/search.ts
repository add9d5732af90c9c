import type { SearchFailure } from '../engine'
import type { SampleSolution } from '../pack'
import { sampleSolutions } from '../packs/samples'
import { gradeInPool } from '../process/tasks'
import { gradeMutants, solutionsToMutate } from './grade-mutants'
import type { Bench } from './solutions'
import type { MutationResult, Suspect } from './verification'

const DEFAULT_INPUTS = 300
/** A few files cost far less than all the surviving mutants. */
const DEFAULT_INPUTS_FOR_SUSPECTS = 3000

export interface SearchRequest {
  inputs?: number
  /** The file name of the right solution to mutate. */
  solution?: string
  /** Searched instead of the mutants. */
  suspects?: Suspect[]
}

export interface SearchResult {
  /** Each starts with a path, and names an input. */
  finds: string[]
  problems: string[]
  mutations: MutationResult[]
  /** What became of each suspect that gave no find. */
  notes: string[]
}

type Searched = Pick<SampleSolution, 'exercise' | 'language' | 'source'>

/** Never rejects. Without a check, the grading process itself failed. */
async function search(
  { pool, pack }: Bench,
  { exercise, language, source }: Searched,
  inputs: number,
  checks?: string[],
): Promise<SearchFailure[]> {
  try {
    return await pool.perform(pack, { kind: 'search', exercise, language, source, inputs, checks })
  } catch (error) {
    return [{ check: '', input: '', verdict: 'platform-error', message: (error as Error).message }]
  }
}

function findText(subject: string, { check, input, verdict, message }: SearchFailure): string {
  if (!check) return `${subject} could not be searched: ${message}`
  const outcome = verdict === 'platform-error' ? 'crashes' : 'fails'
  return `${subject} ${outcome} the check "${check}" on this input:\n${input}\n${verdict}: ${message}`
}

/** Looks for inputs, within the checks' schemas, that fail right code or expose wrong code that the cases accept. */
export async function searchExercise(bench: Bench, exercise: string, request: SearchRequest): Promise<SearchResult> {
  const { pool, pack, seeds } = bench
  const inputs = request.inputs ?? (request.suspects ? DEFAULT_INPUTS_FOR_SUSPECTS : DEFAULT_INPUTS)
  const result: SearchResult = { finds: [], problems: [], mutations: [], notes: [] }
  const right = sampleSolutions(pack).filter((sample) => sample.exercise === exercise && sample.verdict === 'accepted')

  // A check that fails right code says nothing about other code.
  const unsound = new Set<string>()
  const witnesses = request.suspects ? solutionsToMutate(right).slice(0, 1) : right
  const falseFailures = await Promise.all(witnesses.map((sample) => search(bench, sample, inputs)))
  for (const [index, { path }] of witnesses.entries()) {
    for (const failure of falseFailures[index]) {
      result.finds.push(findText(`${path}: false failure: this right solution`, failure))
      unsound.add(failure.check)
    }
  }
  if (unsound.has('')) return result
  const expose = async (searched: Searched, checks: string[]): Promise<SearchFailure | undefined> => {
    const sound = checks.filter((id) => !unsound.has(id))
    return (await search(bench, searched, inputs, sound))[0]
  }

  for (const { path, language, source } of request.suspects ?? []) {
    const suspect = { exercise, language, source }
    const gradings = await Promise.all(
      seeds.map((seed) => gradeInPool(pool, { ...suspect, pack, seed }, { stopAtFirstFailure: true })),
    )
    const accepted = gradings.find(({ report }) => report.verdict === 'accepted')?.report
    const checks = accepted?.checks.map(({ id }) => id)
    const failure = checks && (await expose(suspect, checks))
    if (failure)
      result.finds.push(findText(`${path}: blind spot: it is accepted on seed ${accepted?.seed}, but`, failure))
    else if (accepted) result.notes.push(`${path}: accepted on seed ${accepted.seed}, and no generated input fails it`)
    else result.notes.push(`${path}: caught on every seed (${gradings[0].report.verdict})`)
  }

  for (const sample of request.suspects ? [] : solutionsToMutate(right, request.solution)) {
    const { total, survivors, problems } = await gradeMutants(bench, sample)
    const failures = await Promise.all(survivors.map(({ source, checks }) => expose({ ...sample, source }, checks)))
    for (const [index, { line, after }] of survivors.entries()) {
      const subject = `${sample.path}:${line}: blind spot: changed to \`${after}\`, it is accepted, but`
      if (failures[index]) result.finds.push(findText(subject, failures[index]))
    }
    result.problems.push(...problems)
    result.mutations.push({
      solution: sample.path,
      total,
      survivors: survivors.map(({ line, before, after }) => ({ line, before, after })),
    })
  }
  return result
}
