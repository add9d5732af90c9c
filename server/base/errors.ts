import type { Message } from '../../grader/message'
import { fieldProblems, type FieldProblem } from './field-problems'

/** Every code, with its HTTP status. Scripts and translations depend on the codes, so they never change. */
export const errorStatus = {
  'invalid-input': 400,
  'nested-too-deep': 400,
  'unknown-exercise': 400,
  'language-not-allowed': 400,
  'password-too-short': 400,
  'pack-unreadable': 400,
  'pack-refused': 400,
  'git-host-not-listed': 400,
  'roster-unreadable': 400,
  'teams-unreadable': 400,
  'file-empty': 400,
  'file-damaged': 400,
  'file-encrypted': 400,
  'file-missing': 400,
  'marks-unreadable': 400,
  unauthenticated: 401,
  'wrong-credentials': 401,
  forbidden: 403,
  'wrong-origin': 403,
  'wrong-password': 403,
  'passwords-off': 403,
  'own-packs-off': 403,
  'own-pack-needs-bubblewrap': 403,
  'course-archived': 403,
  'assignment-closed': 403,
  'no-attempts-left': 403,
  'dropped-from-course': 403,
  'exam-not-started': 403,
  'feedback-held': 403,
  'tracing-off': 403,
  'practice-only': 403,
  'practice-paused': 403,
  'account-beyond-course': 403,
  'own-account': 403,
  'course-awaits-link': 403,
  'sign-in-first': 403,
  'staff-in-team': 403,
  'teams-closed': 403,
  'not-found': 404,
  'link-invalid': 404,
  'method-not-allowed': 405,
  'email-taken': 409,
  'user-exists': 409,
  'cannot-merge': 409,
  'slug-taken': 409,
  'last-instructor': 409,
  'address-unconfirmed': 409,
  'already-member': 409,
  'already-registered': 409,
  'already-linked': 409,
  'identifier-taken': 409,
  'section-taken': 409,
  'has-submissions': 409,
  'pack-in-use': 409,
  'question-in-use': 409,
  'question-changed': 409,
  'question-not-scored': 409,
  'question-has-answers': 409,
  'too-many-questions': 409,
  'pack-not-verified': 409,
  'packs-waiting': 409,
  'no-late-days': 409,
  'late-days-used': 409,
  'changed-meanwhile': 409,
  'request-open': 409,
  'regrade-not-ready': 409,
  'no-teams': 409,
  'already-in-team': 409,
  'team-full': 409,
  'team-has-work': 409,
  'idempotency-key-reused': 409,
  'roster-too-large': 413,
  'marks-too-large': 413,
  'archive-too-large': 413,
  'source-too-large': 413,
  'body-too-large': 413,
  'file-too-large': 413,
  'picture-too-large': 413,
  'answer-too-large': 413,
  'storage-full': 413,
  'file-type-unknown': 415,
  'file-heic': 415,
  'unreadable-answer': 422,
  'rate-limited': 429,
  internal: 500,
  'mail-failed': 502,
  unavailable: 503,
} as const

export type ErrorCode = keyof typeof errorStatus

export interface ErrorDetails {
  /** What is wrong with each field of the input, by its path. */
  fields?: Record<string, string>
  /** The keys by which pages translate `fields`. A problem that has none is shown in English. */
  fieldKeys?: Record<string, FieldProblem | undefined>
  /** The same for the fields of a question, whose problems the grader's catalogues translate. */
  fieldMessages?: Record<string, Message[]>
  retryAfterSeconds?: number
  /** What a pack's verification found, a line each. */
  problems?: string[]
  /** The present values of the fields that the user and someone else have both changed. */
  theirs?: Record<string, unknown>
}

/** A refusal that is safe to show. Pages translate `code`; `message` is English. */
export class AppError extends Error {
  override readonly name = 'AppError'

  constructor(
    readonly code: ErrorCode,
    message: string,
    readonly details: ErrorDetails = {},
  ) {
    super(message)
  }

  /** The command and Next each bundle this class, so the prototype alone would not recognise the other's errors. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === 'AppError'
  }
}

/** Also the answer for what exists but is not the actor's to see. */
export function notFound(what: string): AppError {
  return new AppError('not-found', `There is no such ${what}.`)
}

export function invalidField(field: string, key: FieldProblem): AppError {
  const problem = fieldProblems[key]
  const details = { fields: { [field]: problem }, fieldKeys: { [field]: key } }
  return new AppError('invalid-input', `${field}: ${problem}`, details)
}

/** For a sentence that is made on the spot, as one that quotes the input is. */
export function untranslatedField(field: string, problem: string): AppError {
  return new AppError('invalid-input', `${field}: ${problem}`, { fields: { [field]: problem } })
}

/** For `.catch`: turns the violation of a unique index into a refusal. */
export function onDuplicate(code: ErrorCode, message: string): (error: unknown) => never {
  return (error) => {
    throw (error as { code?: unknown }).code === 'P2002' ? new AppError(code, message) : error
  }
}
