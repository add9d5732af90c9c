/** Runs an exercise's checks on a submission. Lives in the grading process, never in the server. */
export { describeExercise } from './describe'
export { gradeSubmission, type Grading } from './grade'
export { searchSubmission, type SearchFailure } from './search/search'
export { runSubmission, runWithin } from './run'
export { traceSubmission } from './trace/trace-submission'
export type { SessionOptions } from './session'
