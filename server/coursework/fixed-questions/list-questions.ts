import { withoutShuffles, type FixedQuestion, type PartKind } from '../../../grader/fixed-question'
import { folderOf } from '../../../grader/pack'
import type { Context } from '../../base/context'
import { byName } from '../../base/text'
import { requireRole, type Actor } from '../../people/access'
import { addPoints } from '../assignments/rubric'
import { findFixedQuestion, haveOneKey, loadFixedQuestion, type QuestionRef } from './stored-question'

/** An assignment that has the question. */
export interface QuestionUse {
  slug: string
  title: string
  /** It was removed there, and the work on it is kept. */
  withdrawn: boolean
  /** How many submissions it has, and how many of these another key than the present one graded. */
  answers: number
  toRegrade: number
}

export interface ListedQuestion {
  id: string
  name: string
  title: string
  kinds: PartKind[]
  points: number
  uses: QuestionUse[]
}

/** By the id of the question. */
async function loadUses(ctx: Context, courseId: string, packId?: string): Promise<Map<string, QuestionUse[]>> {
  const items = await ctx.db.assignmentItem.findMany({
    where: { packVersion: { pack: { courseId, id: packId } } },
    include: { assignment: { select: { slug: true, title: true } } },
    orderBy: { assignmentId: 'asc' },
  })
  const graded = await ctx.db.submission.groupBy({
    by: ['itemId', 'packVersionId'],
    where: { itemId: { in: items.map(({ id }) => id) }, kind: 'code' },
    _count: true,
  })
  const uses = new Map<string, QuestionUse[]>()
  for (const item of items) {
    const use = { ...item.assignment, withdrawn: item.withdrawnAt !== null, answers: 0, toRegrade: 0 }
    const present = await loadFixedQuestion(ctx, item.packVersionId!)
    for (const { packVersionId, _count: count } of graded.filter(({ itemId }) => itemId === item.id)) {
      use.answers += count
      if (!use.withdrawn && !haveOneKey(await loadFixedQuestion(ctx, packVersionId!), present)) use.toRegrade += count
    }
    uses.set(item.exercise, [...(uses.get(item.exercise) ?? []), use])
  }
  return uses
}

/** By title. */
export async function listQuestions(ctx: Context, actor: Actor, ref: { course: string }): Promise<ListedQuestion[]> {
  const { course } = await requireRole(ctx, actor, ref.course, 'instructor')
  const uses = await loadUses(ctx, course.id)
  const listed: ListedQuestion[] = []
  for (const { slug: id, currentVersionId } of await ctx.db.pack.findMany({ where: { courseId: course.id } })) {
    const { title, parts } = await loadFixedQuestion(ctx, currentVersionId!)
    const kinds = [...new Set(parts.map(({ kind }) => kind))]
    const points = addPoints(parts.map((part) => part.points))
    listed.push({ id, name: folderOf(id), title, kinds, points, uses: uses.get(id) ?? [] })
  }
  return listed.sort((a, b) => byName(a.title, b.title) || byName(a.name, b.name))
}

export async function getFixedQuestion(
  ctx: Context,
  actor: Actor,
  ref: QuestionRef,
): Promise<{ question: FixedQuestion; uses: QuestionUse[] }> {
  const { course } = await requireRole(ctx, actor, ref.course, 'instructor')
  const { id, packId, question } = await findFixedQuestion(ctx, course.id, ref.name)
  return { question: withoutShuffles(question), uses: (await loadUses(ctx, course.id, packId)).get(id) ?? [] }
}
