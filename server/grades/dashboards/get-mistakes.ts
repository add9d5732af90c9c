import { interpolate, type Message } from '../../../grader/message'
import type { Localized } from '../../../grader/pack'
import type { CheckResult, Report, Verdict } from '../../../grader/report'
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
  exercise: ExerciseSummary & Pick<ItemOutline, 'kind' | 'messages'>
  verdict: Verdict
  /** Null when the code did not load, which is no fault of one check. */
  check: Localized<string> | null
  messageKey: string | null
  /** Null for the grader's own messages, which pages name by their key. */
  name: Localized<string> | null
  /** Of a question, as Markdown: the options that were chosen, or the step that does not follow. Null if it is gone. */
  items?: (Localized<string> | null)[]
  /** The number of a trace's first wrong step. */
  step?: number
  /** How many students have the exercise, and how many of them make the mistake. */
  classSize: number
  students: number
  /** The first few of them. */
  some: { name: string; submissionId: string }[]
  /** `typed` is the answer to a field that takes a text. */
  example: { name: string; submissionId: string; message: Message | null; typed?: string }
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

/** A question's text without one student's numbers. Its other braces are LaTeX's. */
function withoutNumbers(question: ItemOutline, key: string): Localized<string> | null {
  if (!Object.hasOwn(question.messages.en, key)) return null
  const templates = Object.entries(localize(question, key, question.messages.en[key]))
  const texts = templates.map(([locale, template]) => [locale, template.replace(/\{_\w+\}/g, '…')])
  return Object.fromEntries(texts)
}

async function failureOf(ctx: Context, submissionId: string, check: string | null): Promise<CheckResult | undefined> {
  const submission = await ctx.db.submission.findUnique({
    where: { id: submissionId },
    select: { grading: { select: { reportJson: true } } },
  })
  const report: Report | null = JSON.parse(submission?.grading?.reportJson ?? 'null')
  return report?.checks.find(({ id }) => id === check)
}

async function describe(ctx: Context, group: MistakeGroup): Promise<Mistake> {
  const { id, exercise, check, messageKey, items, step, classSize, members } = group
  const [{ student, attempt }] = members
  const failed = await failureOf(ctx, attempt.id, check)
  const message = failed?.message
    ? { key: failed.messageKey ?? '', params: failed.messageParams ?? {}, text: failed.message }
    : null
  const mistake: Mistake = {
    id,
    exercise: { ...summarizeExercise(exercise), kind: exercise.kind, messages: exercise.messages },
    verdict: attempt.verdict!,
    check: check && attempt.verdict !== 'compile-error' ? checkTitle(exercise, check) : null,
    messageKey,
    name: message && nameOf(exercise, message),
    classSize,
    students: members.length,
    some: members.slice(0, NAMES_SHOWN).map((one) => ({ name: one.student.name, submissionId: one.attempt.id })),
    example: { name: student.name, submissionId: attempt.id, message },
  }
  if (exercise.kind !== 'question' || !check) return mistake

  const input = failed?.counterexample?.input
  return {
    ...mistake,
    check: checkTitle(exercise, check),
    name: withoutNumbers(exercise, messageKey ?? ''),
    items: items?.map((item) => withoutNumbers(exercise, `${check}.${item}`)),
    step,
    example: { ...mistake.example, typed: typeof input === 'string' && !items ? input : undefined },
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
  const groups = (await groupMistakes(ctx, work)).filter((group) => !exercise || group.exercise.id === exercise)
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
