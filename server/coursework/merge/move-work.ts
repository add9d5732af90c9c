import type { Context } from '../../base/context'
import { WITH_CONTENT } from '../../people/accounts/confinement'
import { joinPageDrafts } from '../files/page-drafts'
import { joinWorks } from '../teams/join-works'
import { PAGES_LANGUAGE } from '../work/source'
import { inCourse, placeOf, withPlace, type Clash, type Move } from './move'

/** Where both have work on an item, it becomes one. */
export async function moveWorks(ctx: Context, move: Move): Promise<Clash[]> {
  const { db } = ctx
  const { fromId, toId } = move
  const clashes: Clash[] = []
  for (const work of await db.work.findMany({ where: { ownerId: fromId, item: inCourse(move) }, include: withPlace })) {
    const key = { itemId: work.itemId, ownerId: toId }
    // An empty work gives way, so that the student keeps meeting the cases that they know.
    await db.work.deleteMany({ where: { ...key, NOT: WITH_CONTENT } })
    const own = await db.work.findUnique({ where: { itemId_ownerId: key } })
    if (!own) {
      await db.work.update({ where: { id: work.id }, data: { ownerId: toId } })
      continue
    }
    const setAside = await joinWorks(ctx, work, own.id)
    if (setAside) clashes.push({ kind: 'marks', details: { ...placeOf(work), ...setAside } })
  }
  return clashes
}

export async function moveSubmissions({ db }: Context, move: Move): Promise<void> {
  const { fromId, toId } = move
  await db.$executeRaw`
    update "Submission" set "idempotencyKey" = null where "userId" = ${fromId}::uuid and "idempotencyKey" in (
      select "idempotencyKey" from "Submission" where "userId" = ${toId}::uuid)`
  await db.submission.updateMany({ where: { userId: fromId, item: inCourse(move) }, data: { userId: toId } })
}

/** Of two drafts the newer stays in the editor, and the other joins the replaced ones. Pages are kept of both. */
export async function moveDrafts(ctx: Context, move: Move): Promise<Clash[]> {
  const { db } = ctx
  const { fromId, toId: userId } = move
  const clashes: Clash[] = []
  for (const moved of await db.draft.findMany({
    where: { userId: fromId, item: inCourse(move) },
    include: withPlace,
  })) {
    const { itemId, language } = moved
    const own = await db.draft.findUnique({ where: { userId_itemId_language: { userId, itemId, language } } })
    const [stays, yields] = own && own.updatedAt >= moved.updatedAt ? [own, moved] : [moved, own]
    let { sourceJson } = stays
    if (yields && language === PAGES_LANGUAGE) {
      sourceJson = joinPageDrafts(stays, yields)
    } else if (yields && yields.sourceJson !== stays.sourceJson) {
      const data = {
        userId,
        itemId,
        language,
        sourceJson: yields.sourceJson,
        reason: 'conflict',
        replacedAt: ctx.now(),
      }
      await db.replacedDraft.create({ data })
      clashes.push({ kind: 'draft', details: placeOf(moved) })
    }
    await db.draft.deleteMany({ where: { userId: { in: [fromId, userId] }, itemId, language } })
    const { updatedAt } = stays
    const revision =
      stays === own && sourceJson === own.sourceJson ? own.revision : Math.max(moved.revision, own?.revision ?? 0) + 1
    await db.draft.create({ data: { userId, itemId, language, sourceJson, updatedAt, revision } })
  }
  return clashes
}

export async function moveOverrides({ db }: Context, move: Move): Promise<Clash[]> {
  const { fromId, toId: userId } = move
  const clashes: Clash[] = []
  const where = { userId: fromId, item: inCourse(move) }
  for (const moved of await db.override.findMany({ where, include: withPlace })) {
    const { itemId } = moved
    const own = await db.override.findUnique({ where: { itemId_userId: { itemId, userId } } })
    if (!own) continue
    const lower = own.points >= moved.points ? moved : own
    await db.override.delete({ where: { itemId_userId: { itemId, userId: lower.userId } } })
    clashes.push({ kind: 'override', details: { ...placeOf(moved), points: lower.points, reason: lower.reason } })
  }
  await db.override.updateMany({ where, data: { userId } })
  return clashes
}

export async function moveUnread({ db }: Context, move: Move): Promise<void> {
  const { fromId, toId: userId } = move
  await db.unreadFeedback.deleteMany({
    where: { userId: fromId, item: { ...inCourse(move), unread: { some: { userId } } } },
  })
  await db.unreadFeedback.updateMany({ where: { userId: fromId, item: inCourse(move) }, data: { userId } })
}

/** Of two draws the merged account keeps every question that has work, and then others up to the size of its own. */
export async function moveDraws({ db }: Context, move: Move): Promise<void> {
  const { fromId, toId: userId } = move
  const where = { userId: fromId, ...inCourse(move) }
  for (const { assignmentId, questions: moved } of await db.draw.findMany({ where })) {
    const key = { assignmentId_userId: { assignmentId, userId } }
    const own = await db.draw.findUnique({ where: key })
    if (!own) continue
    const theirs = { some: { userId: { in: [fromId, userId] } } }
    const items = await db.assignmentItem.findMany({
      where: { assignmentId, kind: 'question', OR: [{ submissions: theirs }, { drafts: theirs }] },
    })
    const both = [...new Set([...own.questions, ...moved])]
    const worked = both.filter((question) => items.some(({ exercise }) => exercise === question))
    const questions = [...new Set([...worked, ...both])].slice(0, Math.max(worked.length, own.questions.length))
    await db.draw.update({ where: key, data: { questions } })
    await db.draw.delete({ where: { assignmentId_userId: { assignmentId, userId: fromId } } })
  }
  await db.draw.updateMany({ where, data: { userId } })
}
