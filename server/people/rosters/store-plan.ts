import { recordAudit, type AuditEvent } from '../../base/record-audit'
import type { Context } from '../../base/context'
import { inChunks } from '../../base/chunks'
import { accountFields, type PlanEntry, type RosterPlan } from './plan-roster'

async function storeAccounts(ctx: Context, entries: PlanEntry[]): Promise<void> {
  const rowOf = ({ userId: id, stored }: PlanEntry) => ({ id, ...stored.account })
  await ctx.db.user.createMany({ data: entries.filter(({ newAccount }) => newAccount).map(rowOf) })
  const rewritten = entries.filter(({ newAccount, stored }) => !newAccount && stored.rewritten.length > 0)
  await ctx.db.$executeRaw`
    update "User" u set name = r.name, email = r.email, login = r.login, "studentId" = r."studentId"
    from json_to_recordset(${JSON.stringify(rewritten.map(rowOf))}::json)
      as r(id uuid, name text, email text, login text, "studentId" text)
    where u.id = r.id`
  // An invitation may have gone to the old address.
  const readdressed = rewritten
    .filter(({ before, stored }) => before.email && stored.rewritten.includes('email'))
    .map(({ userId }) => userId)
  await ctx.db.signInLink.deleteMany({ where: { userId: { in: readdressed } } })
}

async function storeEnrolments(ctx: Context, courseId: string, entries: PlanEntry[], ids: Map<string | null, string>) {
  const rowOf = ({ userId, after, stored }: PlanEntry) => ({
    userId,
    sectionId: ids.get(after.section) ?? null,
    ...stored.listing,
  })
  const added = entries.filter(({ outcome }) => outcome === 'added')
  // An instructor of another course may be the one who is signed in to these accounts.
  const where = { id: { in: added.map(({ userId }) => userId) }, handedOut: true }
  const handedOut = new Set((await ctx.db.user.findMany({ where, select: { id: true } })).map(({ id }) => id))
  await ctx.db.enrolment.createMany({
    data: added.map((entry) => ({
      ...rowOf(entry),
      courseId,
      role: 'student',
      awaitsLink: handedOut.has(entry.userId),
    })),
    skipDuplicates: true,
  })
  const members = entries.filter(({ outcome }) => outcome !== 'added')
  await ctx.db.$executeRaw`
    update "Enrolment" e set "sectionId" = r."sectionId", "droppedAt" = null, "listedName" = r."listedName",
      "listedEmail" = r."listedEmail", "listedLogin" = r."listedLogin", "listedStudentId" = r."listedStudentId"
    from json_to_recordset(${JSON.stringify(members.map(rowOf))}::json)
      as r("userId" uuid, "sectionId" uuid, "listedName" text, "listedEmail" text, "listedLogin" text, "listedStudentId" text)
    where e."courseId" = ${courseId}::uuid and e."userId" = r."userId"`
}

function auditOf({ outcome, userId, before, after }: PlanEntry): Omit<AuditEvent, 'courseId' | 'actorId'> {
  if (outcome !== 'changed') {
    return { action: 'member.added', subjectId: userId, details: { role: 'student', section: after.section } }
  }
  const fields = accountFields.filter((field) => field in before).join(', ')
  return {
    action: 'member.changed',
    subjectId: userId,
    details: {
      ...(before.section !== undefined && { section: [before.section, after.section] }),
      ...(before.name !== undefined && { name: [before.name, after.name] }),
      ...(fields && { fields }),
    },
  }
}

/** Call it in the transaction that made the plan. */
export async function storePlan(
  ctx: Context,
  by: { courseId: string; actorId: string | null },
  plan: RosterPlan,
  dropMissing: boolean,
): Promise<void> {
  const { courseId } = by
  await ctx.db.section.createMany({ data: plan.newSections.map((name) => ({ courseId, name })) })
  const sections = await ctx.db.section.findMany({ where: { courseId } })
  const sectionIds = new Map(sections.map(({ name, id }) => [name, id]))
  const students = plan.entries.filter(({ outcome }) => outcome !== 'staff' && outcome !== 'repeated')
  await inChunks(students, async (entries) => {
    await storeAccounts(ctx, entries)
    await storeEnrolments(ctx, courseId, entries, sectionIds)
    const touched = entries.filter(({ outcome }) => outcome !== 'unchanged')
    await recordAudit(ctx, ...touched.map((entry) => ({ ...by, ...auditOf(entry) })))
  })
  await inChunks(dropMissing ? plan.missing.map(({ userId }) => userId) : [], async (ids) => {
    await ctx.db.enrolment.updateMany({ where: { courseId, userId: { in: ids } }, data: { droppedAt: ctx.now() } })
    await recordAudit(ctx, ...ids.map((subjectId) => ({ ...by, action: 'member.dropped' as const, subjectId })))
  })
}
