import { builtInPacks, sampleSolutions } from '../../grader'

/** The body of a right submission to the sample course. */
export function rightSubmission(exercise = 'hash-functions/ceil-inequality') {
  const { language, source } = builtInPacks()
    .flatMap((pack) => sampleSolutions(pack))
    .find((one) => one.exercise === exercise && one.verdict === 'accepted' && one.language === 'typescript')!
  return { assignment: exercise.split('/')[0], exercise, language, source }
}
