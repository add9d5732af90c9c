import { makeTeam } from '../../server/coursework/teams/assign-teams'
import { inviteToTeam } from '../../server/coursework/teams/invitations'
import type { Actor } from '../../server/people/access'
import { MANAGERS, MARKERS, MEMBERS, place, TEAM_AND_MARKERS, type Visitor, type World } from '../support/world'
import { inFolder, type Row } from './row'
import { spareAssignment, spareStudent } from './spares'

const row = (door: string, who: readonly Visitor[], request: Row['request']): Row => ({ door, who, request })
const COURSE = '/api/v1/courses/[course]'
const ASSIGNMENT = `${COURSE}/assignments/[assignment]`
const REAL_STUDENTS = ['student', 'classmate'] as const
const inPairs = () => ({ given: { assignment: 'pairs' } })

const spareForTeams = (world: World) => spareAssignment(world, { teamSize: 2 })

async function spareTeam(world: World, member?: Actor) {
  const ref = await spareForTeams(world)
  const members = [member?.id ?? (await spareStudent(world)), await spareStudent(world)]
  const { id } = await makeTeam(world.ctx, world.people.instructor, { ...ref, members })
  return { ...ref, id, teamId: id, userId: members[0] }
}

async function spareInvitation(world: World, from: Actor, to: Actor) {
  const ref = await spareForTeams(world)
  await inviteToTeam(world.ctx, from, { ...ref, classmate: to.email! })
  const where = { assignment: { slug: ref.assignment } }
  return { ...ref, id: (await world.ctx.db.teamInvitation.findFirstOrThrow({ where })).id }
}

const toStudent = async (world: World) => spareInvitation(world, await world.enrol('Spare'), world.people.student)
const fromStudent = async (world: World) => spareInvitation(world, world.people.student, await world.enrol('Spare'))

export const teams: Row[] = [
  row(`GET ${ASSIGNMENT}/teams`, MEMBERS, inPairs),
  row(`POST ${ASSIGNMENT}/teams`, MANAGERS, async (world) => ({
    given: await spareForTeams(world),
    body: { members: [await spareStudent(world), await spareStudent(world)] },
  })),
  row(`DELETE ${ASSIGNMENT}/teams/[id]`, MANAGERS, async (world) => {
    const { assignment, id } = await spareTeam(world)
    return { given: { assignment, id } }
  }),

  row('GET /api/v1/submissions/[id]', TEAM_AND_MARKERS, ({ team }) => ({ given: { id: team.submission } })),
  row('POST /api/workbench/submission', TEAM_AND_MARKERS, ({ team }) => ({ body: { id: team.submission } })),
  row(`GET ${ASSIGNMENT}/submissions`, MEMBERS, inPairs),
  // A teammate's other grades are their own.
  row(`GET ${COURSE}/grades`, MARKERS, ({ team }) => ({ given: { userId: team.sender.id } })),
  ...['workbench', 'answer'].map((name) => row(`POST /api/${name}/state`, MEMBERS, () => ({ body: place('pairs') }))),

  ...inFolder(
    'courses/[course]/assignments/[assignment]/teams',
    [
      'inviteClassmate',
      REAL_STUDENTS,
      async (world) => ({ ...(await spareForTeams(world)), classmate: world.team.sender.email }),
    ],
    ['accept', ['student'], toStudent],
    ['dismissInvitation', ['student'], toStudent],
    ['dismissInvitation', ['student'], fromStudent],
    ['leaveOwnTeam', REAL_STUDENTS, spareTeam],
    [
      'pairUp',
      MANAGERS,
      async (world) => ({
        ...(await spareForTeams(world)),
        userId: await spareStudent(world),
        withId: world.team.sender.id,
      }),
    ],
    ['removeFromTeam', MANAGERS, (world) => spareTeam(world)],
    ['dissolve', MANAGERS, (world) => spareTeam(world)],
    ['drawAtRandom', MANAGERS, async (world) => ({ ...(await spareForTeams(world)), luck: '1' })],
    ['uploadTeams', MANAGERS, () => ({ ...place('pairs'), file: new Blob(['Name,Team\nSample Partner,1']) })],
    ['reuseTeams', MANAGERS, async (world) => ({ ...(await spareForTeams(world)), from: 'pairs' })],
  ),
]
