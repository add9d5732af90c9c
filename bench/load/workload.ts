import type { Random } from '../../grader/kit/random'
import { ENDLESS_LOOP, runaways } from '../grading/runaways'
import { CORE_EXERCISES } from '../grading/targets'
import { chooseExercises, type Workload } from '../grading/workload'

export type Kind = 'right' | 'wrong' | 'endless'

export interface SampleSubmission {
  kind: Kind
  exercise: string
  language: string
  source: string
}

export const VERDICTS: Record<Kind, string> = { right: 'accepted', wrong: 'wrong-answer', endless: 'over-budget' }
export const LANGUAGES = ['python', 'typescript']

export const coreExercises = (): Workload[] => chooseExercises(Object.keys(CORE_EXERCISES))

/** A comment makes each source unique, so that no cache can help. */
export function pickWork(exercise: Workload, kind: Kind, language: string, random: Random): SampleSubmission {
  const sources =
    kind === 'endless'
      ? runaways(exercise).filter((runaway) => runaway.kind === ENDLESS_LOOP)
      : exercise.samples.filter(({ verdict }) => verdict === VERDICTS[kind])
  const { source } = random.pick(sources.filter((one) => one.language === language))
  const comment = `${language === 'python' ? '#' : '//'} ${random.int(0, 2 ** 30)}`
  return { kind, exercise: exercise.id, language, source: `${source}\n${comment}\n` }
}

/** 70% right, 28% wrong and 2% endless, each kind dealt evenly over the languages and exercises, and then shuffled. */
export function mixOfWork(exercises: Workload[], count: number, random: Random): SampleSubmission[] {
  const [endless, wrong] = [0.02, 0.28].map((share) => Math.round(share * count))
  const works = Array.from({ length: count }, (_, i) => {
    const kind = i < endless ? 'endless' : i < endless + wrong ? 'wrong' : 'right'
    return pickWork(exercises[(i >> 1) % exercises.length], kind, LANGUAGES[i % 2], random)
  })
  return random.shuffled(works)
}
