import { FIXED_PACK, withoutShuffles, type FixedPart, type FixedQuestion } from '../../../grader/fixed-question'
import { changedFields, type FormValues } from '../../base/changed-fields'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { changes, recordAudit } from '../../base/record-audit'
import { foldText } from '../../base/text'
import { requireRole, requireUnarchived, type Actor } from '../../people/access'
import { lockPacks } from '../packs/store-pack-version'
import { parseQuestion, requireSoundKey } from './check-question'
import { findFixedQuestion, haveOneKey, storeVersion, type QuestionRef } from './stored-question'

export const MAX_QUESTIONS = 500

/** As `FixedQuestion`, but not yet checked. */
export type TypedQuestion = Record<keyof FixedQuestion, unknown>

async function courseToChange(ctx: Context, actor: Actor, slug: string): Promise<string> {
  const { course } = await requireRole(ctx, actor, slug, 'instructor')
  requireUnarchived(course)
  return course.id
}

/** It comes from the first title, and stays. `new` is the address of the form that creates a question. */
function freeName(title: string, takenIds: string[]): string {
  const words = foldText(title)
    .slice(0, 48)
    .match(/[a-z\d]+/g) ?? ['question']
  const stem = words.join('-')
  let name = stem
  for (let count = 2; name === 'new' || takenIds.includes(`${FIXED_PACK}/${name}`); count++) name = `${stem}-${count}`
  return name
}

export async function createQuestion(
  ctx: Context,
  actor: Actor,
  { course, ...typed }: TypedQuestion & { course: string },
): Promise<{ name: string; id: string }> {
  const courseId = await courseToChange(ctx, actor, course)
  const question = parseQuestion(typed)
  await requireSoundKey(ctx, question)
  return ctx.transaction(async () => {
    await lockPacks(ctx)
    const taken = (await ctx.db.pack.findMany({ where: { courseId } })).map(({ slug }) => slug)
    if (taken.length >= MAX_QUESTIONS) {
      throw new AppError('too-many-questions', `A course can have at most ${MAX_QUESTIONS} questions of its own.`)
    }
    const name = freeName(question.title, taken)
    const id = `${FIXED_PACK}/${name}`
    const pack = await ctx.db.pack.create({ data: { courseId, slug: id, builtIn: false } })
    await storeVersion(ctx, { packId: pack.id, id, question })
    const details = { exercise: id, title: question.title }
    await recordAudit(ctx, { action: 'question.created', courseId, actorId: actor.id, details })
    return { name, id }
  })
}

/** Whoever has seen the steps of an order keeps seeing them in the same places. */
function keepingShuffle(part: FixedPart, earlier: FixedQuestion): FixedPart {
  const old = earlier.parts.find(({ name }) => name === part.name)
  if (part.kind !== 'order' || old?.kind !== 'order') return part
  const shuffledAs = old.shuffledAs ?? old.steps.map(({ name, correct, after }) => ({ name, correct, after }))
  return { ...part, shuffledAs }
}

/** With `saved`, the values that the form started from, it refuses to replace what someone else has changed since. */
export async function updateQuestion(
  ctx: Context,
  actor: Actor,
  { course, name, saved, ...typed }: TypedQuestion & QuestionRef & { saved?: FormValues },
): Promise<void> {
  const courseId = await courseToChange(ctx, actor, course)
  const edited = parseQuestion(typed)
  await requireSoundKey(ctx, edited)
  await ctx.transaction(async () => {
    await lockPacks(ctx)
    const { packId, id, question: old } = await findFixedQuestion(ctx, courseId, name)
    const changed = changedFields({ ...edited, saved }, { ...withoutShuffles(old) })
    if (Object.keys(changed).length === 0) return

    const question: FixedQuestion = { ...old, ...changed }
    const wasShown = (await ctx.db.variant.findFirst({ where: { packVersion: { packId } } })) !== null
    if (wasShown) question.parts = question.parts.map((part) => keepingShuffle(part, old))
    await storeVersion(ctx, { packId, id, question })
    const retitled = changes(old, { title: question.title })
    const details = { exercise: id, ...retitled, keyChanged: !haveOneKey(old, question) }
    await recordAudit(ctx, { action: 'question.changed', courseId, actorId: actor.id, details })
  })
}

/** Refuses while an assignment has it, or keeps answers to it. */
export async function deleteQuestion(ctx: Context, actor: Actor, { course, name }: QuestionRef): Promise<void> {
  const courseId = await courseToChange(ctx, actor, course)
  await ctx.transaction(async () => {
    await lockPacks(ctx)
    const { packId, id, question } = await findFixedQuestion(ctx, courseId, name)
    const items = await ctx.db.assignmentItem.findMany({ where: { packVersion: { packId } } })
    if (items.some(({ withdrawnAt }) => withdrawnAt === null)) {
      throw new AppError('question-in-use', `${id} is in an assignment. Remove it there first.`)
    }
    if (items.length > 0) {
      throw new AppError('question-has-answers', `An assignment keeps students’ work on ${id}, so it must stay.`)
    }
    await ctx.db.pack.delete({ where: { id: packId } })
    const details = { exercise: id, title: question.title }
    await recordAudit(ctx, { action: 'question.deleted', courseId, actorId: actor.id, details })
  })
}
