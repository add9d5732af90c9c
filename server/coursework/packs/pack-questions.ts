// The server's one way to a question of a pack version. All but `loadQuestion` wait for a grading process, so never
// call them in a transaction.
import { createHmac } from 'node:crypto'
import type { DrawnQuestion, Grader } from '../../../grader'
import type { Locale } from '../../../grader/message'
import type { Params, QuestionDescription, Variant } from '../../../grader/question'
import type { Report } from '../../../grader/report'
import type { Context } from '../../base/context'
import { loadBundleToRun, loadDescription } from './pack-versions'

/** `exercise` is `pack/question`, as an item names it. */
export interface VersionedQuestion {
  packVersionId: string
  exercise: string
}

export interface SeededQuestion extends VersionedQuestion {
  seed: string
}

/** One student's question. The params are not for them: an author may keep an answer there. */
export interface Drawn extends SeededQuestion {
  params: Params
}

/** What a student may see. It has a `solution` only if it was shown with `reveal`. */
export type ShownQuestion = Omit<Variant, 'params'>

/** Its `messages` tell the answers. */
export async function loadQuestion(
  ctx: Context,
  of: { packVersionId: string | null; exercise: string },
): Promise<QuestionDescription> {
  if (of.packVersionId === null) throw new Error(`${of.exercise} is no question of a pack`)
  const { questions } = await loadDescription(ctx, of.packVersionId)
  const question = questions.find(({ id }) => id === of.exercise)
  if (!question) throw new Error(`Pack version ${of.packVersionId} has no question ${of.exercise}`)
  return question
}

/** A report names the seed, and a pack may be public. So neither the numbers nor the ids follow from the seed alone. */
function secretOf(ctx: Context, purpose: 'numbers' | 'salt' | 'stamp', seed: string): string {
  return createHmac('sha256', ctx.seedSecret).update(`${purpose} ${seed}`).digest('hex')
}

/** Differs whenever the question on a page may: after an edit or an update, and for a student whose team has changed. */
export function stampOf(ctx: Context, { packVersionId, seed }: SeededQuestion): string {
  return secretOf(ctx, 'stamp', `${packVersionId} ${seed}`)
}

async function requestOf(ctx: Context, { packVersionId, exercise, seed, params }: Drawn): Promise<DrawnQuestion> {
  const pack = await loadBundleToRun(ctx, packVersionId)
  return { pack, question: exercise, seed, params, salt: secretOf(ctx, 'salt', seed) }
}

/** The ids under which the student with this seed sees a field's options or steps, given the author's names. */
export function idsOfItems(
  ctx: Context,
  of: { exercise: string; seed: string },
  field: string,
  names: string[],
): string[] {
  const drawn = { question: of.exercise, salt: secretOf(ctx, 'salt', of.seed) }
  return names.map((name) => ctx.grader.questions.idOf(drawn, field, name))
}

/** Gives back `earlier`, the params of another version, if they suit this one. */
export async function drawParams(ctx: Context, of: SeededQuestion, earlier?: Params): Promise<Params> {
  const pack = await loadBundleToRun(ctx, of.packVersionId)
  return ctx.grader.questions.draw({ pack, question: of.exercise, seed: secretOf(ctx, 'numbers', of.seed), earlier })
}

export async function showQuestion(
  ctx: Context,
  drawn: Drawn,
  options: { locale?: Locale; reveal?: boolean } = {},
): Promise<ShownQuestion> {
  const { params, ...shown } = await ctx.grader.questions.show({ ...(await requestOf(ctx, drawn)), ...options })
  return shown
}

interface GradeOptions {
  reveal?: boolean
  stored?: boolean
  onlyRead?: boolean
  /** The queue brings its own. */
  grader?: Grader
}

/** `answers` is the JSON of `{"FIELD": ANSWER, …}`. `QuestionGrader` explains the options. */
export async function gradeQuestion(
  ctx: Context,
  drawn: Drawn,
  answers: string,
  { grader = ctx.grader, ...options }: GradeOptions = {},
): Promise<Report> {
  return grader.questions.grade({ ...(await requestOf(ctx, drawn)), answers, ...options })
}
