/** In units, by language. A language that is not named has Python's. */
type Target = Record<string, number>

const SMALL = { typescript: 1, python: 4 }
const MEDIUM = { typescript: 6, python: 15 }

export const CORE_EXERCISES: Record<string, Target> = {
  hab: SMALL,
  'ceil-inequality': SMALL,
  birthday: SMALL,
  fks: MEDIUM,
  'cuckoo-insert': MEDIUM,
  freivalds: MEDIUM,
}
export const OTHER_EXERCISE: Target = { typescript: 15, python: 40 }
export const WRONG_MEAN: Target = { typescript: 6, python: 12 }
export const WORST_CASE: Target = { typescript: 40, python: 80 }
/** Not in units: a real-size program's time in the guest, against Node's or CPython's own. */
export const TIMES_THE_DESKTOP: Target = { typescript: 8, python: 2 }

export const targetFor = (target: Target, language: string): number => target[language] ?? target.python

export const TIMES_THE_BASELINE = 10
export const TIMES_THE_FLOOR = 5
export const TWO_JOBS = 1.7
export const COLD_UNITS = 25
export const QUESTION_UNITS = 1
export const TRACE_UNITS = 10
export const PEAK_MEGABYTES = 400
/** "No growth": the garbage collector alone moves the resident size by about this much. */
export const GROWTH_MEGABYTES = 10

export const CPP = { shareOfGcc: 0.6, referenceUnits: 20, timesNative: 2, endlessSeconds: 15, endlessMegabytes: 1500 }
