/**
 * What can be wrong with a field. The API answers with these sentences, and pages with `errors.fields.KEY` from
 * `messages/`. A schema names one as `.min(1, fieldProblems.empty)`, and a use case as `invalidField('text', 'empty')`.
 */
export const fieldProblems = {
  empty: 'Must not be empty',
  notOneLine: 'Must be one line',
  noIdentifier: 'Give an e-mail address, a login or a student id',
  notHttpsOrLoopback: 'Must be an https address, or http on loopback',
  notHttpsIssuer: 'Use an HTTPS address without a query',
  noProvider: 'No OpenID provider answers at this address',
  otherIssuer: 'The provider gives another issuer than this one',
  noCodeFlow: 'The provider does not offer the code flow over HTTPS',
  clientRefused: 'The provider refuses this client id and secret',
  secretNeededAgain: 'Enter the secret again for another issuer or client',
  notDomains: 'Give domains such as example.edu',
  emailClaim: 'Addresses are matched already, so name another claim',
  ownAccountNotConnected: 'Connect your own account to this provider first',
  notNumber: 'Not a number',
  notEmail: 'Not an e-mail address',
  notHosts: 'Give hosts alone, such as github.com, with no path',
  notSlug: 'Use lower-case letters, digits and hyphens',
  reservedName: 'This name is reserved',
  notTimeZone: 'Not a time zone such as Europe/Warsaw',
  yearOutOfRange: 'The year is out of range',
  noExercises: 'Choose at least one exercise',
  noLanguage: 'Choose at least one language',
  beforeOpening: 'Must not be before the opening time',
  beforeOpeningOrDue: 'Must not be before the opening time or the due time',
  tooManyDecimals: 'Use at most two decimals',
  negative: 'Must not be negative',
  aboveMaximum: 'Must not be above the maximum',
  noSuchLine: 'The code has no such line',
  noSuchPage: 'The answer has no such page',
  tooManyRemarks: 'No more remarks can be kept. Remove one first',
  remarkTooLong: 'This is too long to keep for reuse',
  repeatedCriterion: 'A criterion is listed twice',
  practiceIsNoExam: 'Practice cannot be timed, hold feedback back or draw questions',
  tooFewQuestions: 'The assignment has fewer questions than that',
  drawInTeams: 'Questions cannot be drawn for teams',
  unequalQuestions: 'Questions that are drawn must all be worth the same',
  repeatedExercise: 'An exercise is listed twice',
  repeatedCategory: 'Two categories have the same name',
  noWeight: 'Give at least one category a weight above 0',
  noSuchCategory: 'The course has no such category, or no longer has it',
  repeatedGrade: 'Each grade needs its own name and its own percentage',
  noLowestGrade: 'The lowest grade must start from 0',
  rubricNeeded: 'A written answer needs a rubric',
  titleNeeded: 'A written item needs a title',
  notWrittenId: 'The id of a written item looks like written/proof-1',
  pointsOnRubric: 'A written item has all its points on its rubric',
  otherKind: 'This id belongs to an item of another kind',
  closingTimeNeeded: 'Needed to hold feedback back or to release solutions',
  noStudentOrSection: 'Choose a student or a section',
  noSuchDeadline: 'The assignment has no such deadline to extend',
  beforeClassDeadline: 'Must not be before the class’s deadline',
  clockRanOut: 'Their clock has run out, and this would not start it again. Reopen the exam for them instead',
  examNotStarted: 'This student has not started the exam. Give them a later closing time instead',
  clockRunsLonger: 'Their clock already runs longer than that',
  noTeamsInExam: 'A timed exam cannot be done in teams',
  teamsTooLarge: 'Some teams have more members than that. Split them first, on the page of teams',
  noSuchClassmate: 'No other student of this course has exactly this address, login or name',
  severalClassmates: 'Several students have this name. Give an address or a login',
  sameStudent: 'A student is named twice',
  notTimed: 'This is not a timed exam',
  attemptsNotLimited: 'Attempts are not limited',
  emptyExtension: 'Give a time, extra minutes or extra attempts',
  notTime: 'Not a time such as 2026-10-31T20:00',
} as const

export type FieldProblem = keyof typeof fieldProblems

const keys = Object.keys(fieldProblems) as FieldProblem[]

/** An issue of zod's carries only the sentence that its schema took from the table. Zod's own sentences have no key. */
export function problemOfIssue({ message }: { message: string }): FieldProblem | undefined {
  return keys.find((key) => fieldProblems[key] === message)
}
