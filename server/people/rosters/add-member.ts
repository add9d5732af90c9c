import { z } from 'zod'
import type { Actor } from '../access'
import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { parseInput } from '../../base/input'
import { enrolPeople, inRosterTransaction, planFor } from './apply-roster'
import { listedPerson } from './person'
import { requireManager } from '../courses/lock-course'
import { role, updateMember } from '../courses/update-member'

const schema = z.object({ role: role.default('student') })

/**
 * Anyone with a join link can sign up under a colleague's address, and any roster can pair a colleague's login with
 * another address, and then wait for that account to be given a role.
 */
async function couldBeAnother(ctx: Context, id: string, email?: string | null): Promise<boolean> {
  // Single sign-on vouches for its people. A learning platform, whose issuers are stored as `lti:…`, does not.
  const identities = { none: { issuer: { startsWith: 'http' } } }
  const user = await ctx.db.user.findFirst({ where: { id, identities } })
  if (!user) return false
  return (user.email !== null && user.email !== email) || (!user.emailVerified && user.lastSignInAt !== null)
}

/** One person, by the rules of a roster. It also brings back someone who was dropped. */
export async function addMember(
  ctx: Context,
  actor: Actor,
  input: z.input<typeof listedPerson> & z.input<typeof schema> & { course: string },
): Promise<{ userId: string }> {
  const { id: courseId } = (await requireManager(ctx, actor, input.course)).course
  const people = [parseInput(listedPerson, input)]
  const { role } = parseInput(schema, input)
  return inRosterTransaction(ctx, courseId, async () => {
    const [found] = (await planFor(ctx, courseId, people)).entries
    if (await ctx.db.enrolment.count({ where: { courseId, userId: found.userId, droppedAt: null } })) {
      throw new AppError('already-member', 'This person is already in the course.')
    }
    if (role !== 'student' && (await couldBeAnother(ctx, found.userId, people[0].email))) {
      throw new AppError('address-unconfirmed', 'Nothing shows that this account is theirs. Have them join by link.')
    }
    const [{ userId }] = (await enrolPeople(ctx, { courseId, actorId: actor.id, people, dropMissing: false })).entries
    await updateMember(ctx, actor, { course: input.course, userId, role, dropped: false })
    return { userId }
  })
}
