import { z } from 'zod'
import type { Actor } from '../access'
import type { Context } from '../../base/context'
import { lockCourse, requireManager } from '../courses/lock-course'
import { parseInput } from '../../base/input'
import { MAX_ROWS } from './limits'
import { loadAccounts } from './load-accounts'
import { listedPerson, type ListedPerson } from './person'
import { planRoster, type RosterPlan } from './plan-roster'
import { storePlan } from './store-plan'
import { membersWithWork } from '../courses/doubles'

export const rosterInput = z.object({
  people: z.array(listedPerson).max(MAX_ROWS),
  /** Drops the students who are not listed. They keep their work. */
  dropMissing: z.boolean().default(false),
  /** Changes nothing, and says what would happen. */
  dryRun: z.boolean().default(false),
})

/** Makes the listed people students of the course. Its staff are never changed. */
export async function applyRoster(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof rosterInput> & { course: string },
): Promise<RosterPlan> {
  const { course } = await requireManager(ctx, actor, input.course)
  const { people, dropMissing, dryRun } = parseInput(rosterInput, input)
  if (dryRun) return planFor(ctx, course.id, people)
  return enrolPeople(ctx, { courseId: course.id, actorId: actor.id, people, dropMissing })
}

export async function planFor(ctx: Context, courseId: string, people: ListedPerson[]): Promise<RosterPlan> {
  const sections = await ctx.db.section.findMany({ where: { courseId } })
  const names = sections.map(({ name }) => name)
  return planRoster(people, await loadAccounts(ctx, courseId, people), names, await membersWithWork(ctx, courseId))
}

/** Imports take turns across courses too, or two of them could each create the same new person. */
export function inRosterTransaction<T>(ctx: Context, courseId: string, work: () => Promise<T>): Promise<T> {
  const locked = async (): Promise<T> => {
    await lockCourse(ctx, courseId)
    await ctx.db.$executeRaw`select pg_advisory_xact_lock(hashtext('pigeonhole.rosters'))`
    return work()
  }
  return ctx.transaction(locked, { timeout: 300_000 })
}

/** For a caller that has checked the rights itself, and parsed each person with `listedPerson`. */
export function enrolPeople(
  ctx: Context,
  input: { courseId: string; actorId: string | null; people: ListedPerson[]; dropMissing: boolean },
): Promise<RosterPlan> {
  const { courseId, actorId, people, dropMissing } = input
  return inRosterTransaction(ctx, courseId, async () => {
    const plan = await planFor(ctx, courseId, people)
    await storePlan(ctx, { courseId, actorId }, plan, dropMissing)
    return plan
  })
}
