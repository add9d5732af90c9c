// A work's numbers are drawn once and stored. A later version of the pack takes the question over only if it fits:
// the numbers must suit it, and whatever was answered must still answer it. Otherwise that one student stays with the
// version that they had, in a regrade too. Everything here may wait for a grading process: never call it in a transaction.
import { isFixed } from '../../../grader/fixed-question'
import { ANSWERS_LANGUAGE, type ShownField } from '../../../grader/question'
import type { Submission, Variant } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import type { QuestionItem } from '../assignments/find-assignment'
import { drawParams, showQuestion, type Drawn } from '../packs/pack-questions'
import { loadBundle } from '../packs/pack-versions'
import { lockWork, seedOf } from '../work/lock-work'

function drawnOf({ packVersionId, seed, paramsJson }: Variant, exercise: string): Drawn {
  return { packVersionId, exercise, seed, params: JSON.parse(paramsJson) }
}

function idsOf(field: ShownField): string[] {
  if (field.kind === 'choice') return field.options.map(({ id }) => id)
  return field.kind === 'order' ? field.steps.map(({ id }) => id) : []
}

/** What an answer relies on, besides ids. */
function formOf(field: ShownField): string {
  if (field.kind === 'table') return `${field.kind} ${field.rows.length} ${field.columns.length} ${field.holds}`
  if (field.kind === 'choice') return `${field.kind} ${field.multiple}`
  return 'variables' in field ? `${field.kind} ${field.variables.toSorted().join(' ')}` : field.kind
}

/** `given` holds the JSON of each submission and draft. */
function stillAnswers(before: ShownField[], after: ShownField[], given: string[]): boolean {
  const isUsed = (id: string): boolean => given.some((answers) => answers.includes(id))
  const isKept = (old: ShownField): boolean => {
    const field = after.find(({ name }) => name === old.name)
    if (!field || formOf(field) !== formOf(old)) return false
    return idsOf(old).every((id) => idsOf(field).includes(id) || !isUsed(id))
  }
  return before.length === after.length && before.every(isKept)
}

async function loadGivenAnswers({ db }: Context, { itemId, seed }: Variant, userId: string | null): Promise<string[]> {
  const sent = await db.submissionSource.findMany({ where: { submission: { itemId, seed } } })
  const inTeam = { user: { teams: { some: { team: { works: { some: { itemId, seed } } } } } } }
  const writers = userId ? [{ userId }, inTeam] : [inTeam]
  const drafts = await db.draft.findMany({ where: { itemId, language: ANSWERS_LANGUAGE, OR: writers } })
  return [...sent, ...drafts].map(({ sourceJson }) => sourceJson)
}

async function fits(ctx: Context, variant: Variant, from: Drawn, to: Drawn, userId: string | null): Promise<boolean> {
  // It has no numbers, and its grading leaves out what was removed. So a correction reaches every student.
  if (isFixed(await loadBundle(ctx, to.packVersionId))) return true
  if (JSON.stringify(await drawParams(ctx, to, to.params)) !== variant.paramsJson) return false
  const given = await loadGivenAnswers(ctx, variant, userId)
  if (given.length === 0) return true
  const [before, after] = [await showQuestion(ctx, from), await showQuestion(ctx, to)]
  return stillAnswers(before.fields, after.fields, given)
}

/** On the item's version if that fits. A fault while finding out is thrown, and decides nothing. */
async function upToDate(ctx: Context, item: QuestionItem, variant: Variant, userId: string | null): Promise<Drawn> {
  const { packVersionId } = item
  const stored = drawnOf(variant, item.exercise)
  if (packVersionId === variant.packVersionId || packVersionId === variant.unfitVersionId) return stored
  const moved = { ...stored, packVersionId }
  const isFit = await fits(ctx, variant, stored, moved, userId)
  await ctx.db.variant.updateMany({
    where: { itemId: item.id, seed: variant.seed, item: { packVersionId } },
    data: isFit ? { packVersionId, unfitVersionId: null } : { unfitVersionId: packVersionId },
  })
  return isFit ? moved : stored
}

/** The question of a work's or a submission's seed. `userId` is whose draft must still answer it, beside a team's. */
export async function variantOfSeed(
  ctx: Context,
  item: QuestionItem,
  seed: string,
  userId: string | null,
): Promise<Drawn> {
  const key = { itemId: item.id, seed }
  const stored = await ctx.db.variant.findUnique({ where: { itemId_seed: key } })
  if (stored) return upToDate(ctx, item, stored, userId)

  const { packVersionId, exercise } = item
  const paramsJson = JSON.stringify(await drawParams(ctx, { packVersionId, exercise, seed }))
  // Of two requests at once, the first one's numbers stay.
  await ctx.db.variant.createMany({ data: { ...key, packVersionId, paramsJson }, skipDuplicates: true })
  return drawnOf(await ctx.db.variant.findUniqueOrThrow({ where: { itemId_seed: key } }), exercise)
}

/** A person's question, drawn now if they have none. Checks no right. */
export async function variantOf(ctx: Context, item: QuestionItem, userId: string): Promise<Drawn> {
  const { seed } = await lockWork(ctx, item, userId)
  return variantOfSeed(ctx, item, seed, userId)
}

/** What `variantOf` would give now. Numbers that the person has yet to see are not stored. Checks no right. */
export async function peekAtVariant(
  ctx: Context,
  item: QuestionItem,
  userId: string,
): Promise<{ drawn: Drawn; opened: boolean }> {
  const seed = await seedOf(ctx, item, userId)
  const stored = await ctx.db.variant.findUnique({ where: { itemId_seed: { itemId: item.id, seed } } })
  if (stored) return { drawn: await upToDate(ctx, item, stored, userId), opened: true }
  const seeded = { packVersionId: item.packVersionId, exercise: item.exercise, seed }
  return { drawn: { ...seeded, params: await drawParams(ctx, seeded) }, opened: false }
}

/** For the queue. It is the item's version that grades, as far as it fits, since the student's page shows that one. */
export async function variantOfSubmission(ctx: Context, id: string): Promise<Drawn> {
  const { item, seed, userId } = await ctx.db.submission.findUniqueOrThrow({ where: { id }, include: { item: true } })
  return variantOfSeed(ctx, item as QuestionItem, seed!, userId)
}

/** The version whose words a submission's report is in. Needs no grading process. */
export async function gradingVersionOf(ctx: Context, submission: Submission): Promise<string | null> {
  const { itemId, seed, packVersionId } = submission
  const stayed = await ctx.db.variant.findFirst({ where: { itemId, seed: seed!, unfitVersionId: { not: null } } })
  return stayed?.packVersionId ?? packVersionId
}
