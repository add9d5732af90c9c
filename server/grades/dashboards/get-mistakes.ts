import { interpolate, type Catalogue, type Message } from '../../../grader/message'
import type { Localized } from '../../../grader/pack'
import type { Report, Verdict } from '../../../grader/report'
import type { Actor } from '../../people/access'
import type { Context } from '../../base/context'
import { localize, summarizeExercise, type ExerciseSummary } from '../../coursework/packs/list-course-packs'
import { checkTitle, groupMistakes, type MistakeGroup } from './group-mistakes'
import { loadClass } from './load-class'
import { pageOf, type Paged } from '../../base/paging'
import type { Scope } from './scope'
import type { ItemOutline } from '../../coursework/assignments/item-outline'

const PAGE_SIZE = 10
const NAMES_SHOWN = 5
/** Without its numbers this opening says nothing: the sentence after it names the mistake. */
const OPENING = '{call} returned {seen}, but the right answer is {expected}. '

export interface Mistake {
  id: string
  exercise: ExerciseSummary & { messages: Localized<Catalogue> }
  verdict: Verdict
  /** Null when the code did not load, which is no fault of one check. */
  check: Localized<string> | null
  messageKey: string | null
  /** Null for the grader's own messages, which pages name by their key. */
  name: Localized<string> | null
  students: number
  /** The first few of them. */
  some: { name: string; submissionId: string }[]
  example: { name: string; submissionId: string; message: Message | null }
}

/** The checker's message without one student's numbers: "draw(…) gives a = 0 with chance …". */
function nameOf(exercise: ItemOutline, { key, params }: Message): Localized<string> | null {
  if (!Object.hasOwn(exercise.messages.en, key)) return null
  const called = /^[\w.]+(?=\()/.exec(params.call ?? '')?.[0]
  const opening = exercise.messages.en[key].startsWith(OPENING) ? /^.*?\. / : ''
  const blank = (template: string): string =>
    interpolate(template.replace(opening, ''), called ? { call: `${called}(…)` } : {})
      .replace(/\{\w+\}/g, '…')
      .replaceAll('….', '…')
  const templates = localize(exercise, key, exercise.messages.en[key])
  const names = Object.entries(templates).map(([locale, template]) => [locale, blank(template)])
  return Object.fromEntries(names)
}

async function failureOf(ctx: Context, submissionId: string, check: string | null): Promise<Message | null> {
  const submission = await ctx.db.submission.findUnique({
    where: { id: submissionId },
    select: { grading: { select: { reportJson: true } } },
  })
  const report: Report | null = JSON.parse(submission?.grading?.reportJson ?? 'null')
  const failed = report?.checks.find(({ id }) => id === check)
  return failed?.message
    ? { key: failed.messageKey ?? '', params: failed.messageParams ?? {}, text: failed.message }
    : null
}

async function describe(ctx: Context, { id, exercise, members }: MistakeGroup): Promise<Mistake> {
  const [{ student, attempt }] = members
  const { verdict, failedCheck, messageKey } = attempt
  const message = await failureOf(ctx, attempt.id, failedCheck)
  return {
    id,
    exercise: { ...summarizeExercise(exercise), messages: exercise.messages },
    verdict: verdict!,
    check: failedCheck && verdict !== 'compile-error' ? checkTitle(exercise, failedCheck) : null,
    messageKey,
    name: message && nameOf(exercise, message),
    students: members.length,
    some: members.slice(0, NAMES_SHOWN).map((one) => ({ name: one.student.name, submissionId: one.attempt.id })),
    example: { name: student.name, submissionId: attempt.id, message },
  }
}

export interface Mistakes extends Paged<Mistake> {
  exercises: ExerciseSummary[]
  /** The size of the class in scope. */
  students: number
  mayComment: boolean
}

/** Students grouped by the mistake that they are making now, in one exercise or in all. The largest group is first. */
export async function getMistakes(
  ctx: Context,
  actor: Actor,
  { exercise, page, ...scope }: Scope & { exercise?: string; page?: number },
): Promise<Mistakes> {
  const work = await loadClass(ctx, actor, scope)
  const groups = groupMistakes(work).filter((group) => !exercise || group.exercise.id === exercise)
  const shown = pageOf(groups, page, PAGE_SIZE)
  const rows: Mistake[] = []
  for (const group of shown.rows) rows.push(await describe(ctx, group))
  return {
    ...shown,
    rows,
    exercises: work.exercises.filter(({ kind }) => kind !== 'written').map(summarizeExercise),
    students: work.active.length,
    mayComment: !work.access.course.archivedAt,
  }
}
