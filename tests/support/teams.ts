import type { Context } from '../../server/base/context'
import { makeTeam } from '../../server/coursework/teams/assign-teams'
import { getOwnTeam } from '../../server/coursework/teams/get-own-team'
import { acceptInvitation, inviteToTeam } from '../../server/coursework/teams/invitations'
import { listTeams } from '../../server/coursework/teams/list-teams'
import { getAssignment } from '../../server/grades/overview/get-assignment'
import type { Actor } from '../../server/people/access'
import { makeCourse } from './course'

/** As `makeCourse`, with pairs allowed, and four more students who have no team yet. */
export async function makeTeamCourse(ctx: Context, fields = {}) {
  const made = await makeCourse(ctx, { teamSize: 2, ...fields })
  const { ref, teacher, enrol } = made
  const named = (name: string) => enrol('student', { name })
  const people = { ann: await named('Ann'), bob: await named('Bob'), cat: await named('Cat'), dan: await named('Dan') }
  const nameOf = (id: string) => Object.values(people).find((person) => person.id === id)?.name

  /** Returns the invitation, as the other sees it. */
  async function invite(from: Actor, to: Actor) {
    await inviteToTeam(ctx, from, { ...ref, classmate: to.email! })
    const { received } = (await getOwnTeam(ctx, to, ref))!
    return { ...ref, id: received.find((invitation) => invitation.from === from.name)!.id }
  }
  return {
    ...made,
    ...people,
    invite,
    teamUp: async (from: Actor, to: Actor) => acceptInvitation(ctx, to, await invite(from, to)),
    assign: (...members: Actor[]) =>
      makeTeam(ctx, teacher, { ...ref, members: members.map(({ id }) => id), move: true }),
    teams: async () =>
      (await listTeams(ctx, teacher, ref)).map(({ members }) => members.map(nameOf).sort().join('+')).sort(),
    pointsOf: (...students: Actor[]) =>
      Promise.all(students.map(async (student) => (await getAssignment(ctx, student, ref)).score.points)),
  }
}
