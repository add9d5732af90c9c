// The one way in which teams change, for students, staff and merges alike. It checks no right and no size.
import type { Assignment, Work } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { newId } from '../../base/database/new-id'
import { WITH_CONTENT } from '../../people/accounts/confinement'
import { lockTeams } from '../assignments/team-settings'
import { joinWorks, type MarksSetAside } from './join-works'
import { currentStudents, loadOwners } from './load-owners'
import { planGroups, seedIdOf, type Group, type Owner, type Regrouping } from './plan-groups'
import { shareDraws } from './share-draws'

/** What a regrouping did to one person. */
export interface TeamMove {
  userId: string
  /** Teams' ids, or null for working alone. They are the same for one who only got other teammates. */
  from: string | null
  to: string | null
  /** Whether work that was not theirs is now, and the reverse. */
  gainsWork: boolean
  losesWork: boolean
}

export interface Regrouped {
  moves: TeamMove[]
  /** Where two works that became one both had marks. */
  setAside: (MarksSetAside & { userId: string; exercise: string })[]
}

type Placed = Group & { teamId: string | null }

const ownerKey = ({ teamId, memberIds }: Pick<Owner, 'teamId' | 'memberIds'>): Pick<Work, 'teamId' | 'ownerId'> =>
  teamId ? { teamId, ownerId: null } : { teamId: null, ownerId: memberIds[0] }

function isUnchanged({ teamId, memberIds, inherits }: Placed): boolean {
  const [old] = inherits
  if (inherits.length !== 1 || old.teamId !== teamId || old.memberIds.length !== memberIds.length) return false
  return memberIds.every((userId) => old.memberIds.includes(userId))
}

async function storeTeams(ctx: Context, assignmentId: string, groups: Placed[]): Promise<void> {
  const teams = groups.flatMap(({ teamId, ...group }) => (teamId ? { teamId, ...group } : []))
  await ctx.db.$executeRaw`
    insert into "Team" (id, "assignmentId", "seedId")
    select id, ${assignmentId}::uuid, "seedId"
    from unnest(${teams.map(({ teamId }) => teamId)}::uuid[], ${teams.map(seedIdOf)}::uuid[]) team (id, "seedId")
    on conflict (id) do update set "seedId" = excluded."seedId"`
  const everyone = groups.flatMap(({ memberIds }) => memberIds)
  await ctx.db.teamMember.deleteMany({ where: { assignmentId, userId: { in: everyone } } })
  await ctx.db.teamMember.createMany({
    data: teams.flatMap(({ teamId, memberIds }) => memberIds.map((userId) => ({ assignmentId, teamId, userId }))),
  })
}

/** An empty work holds only a seed, which `lockWork` draws again. It stays only beside the work whose seeds stay. */
async function deleteEmptyWorks(ctx: Context, assignmentId: string, groups: Placed[]): Promise<void> {
  const owners = groups.flatMap(({ inherits }) => inherits.filter(({ hasWork }, place) => !hasWork || place > 0))
  const teamIds = owners.flatMap(({ teamId }) => teamId ?? [])
  const userIds = owners.flatMap(({ teamId, memberIds }) => (teamId ? [] : memberIds))
  await ctx.db.work.deleteMany({
    where: {
      item: { assignmentId },
      OR: [{ teamId: { in: teamIds } }, { ownerId: { in: userIds } }],
      NOT: WITH_CONTENT,
    },
  })
}

async function handOverWorks(ctx: Context, assignmentId: string, group: Placed): Promise<Regrouped['setAside']> {
  const setAside: Regrouped['setAside'] = []
  const kept = new Map<string, string>()
  for (const owner of group.inherits.filter(({ hasWork }) => hasWork)) {
    const works = await ctx.db.work.findMany({
      where: { ...ownerKey(owner), item: { assignmentId } },
      include: { item: { select: { exercise: true } } },
    })
    for (const work of works) {
      const keptId = kept.get(work.itemId)
      // An empty work gives way, so that the seed stays under what was handed in.
      const gaveWay = keptId && (await ctx.db.work.deleteMany({ where: { id: keptId, NOT: WITH_CONTENT } })).count > 0
      if (!keptId || gaveWay) {
        kept.set(work.itemId, work.id)
        continue
      }
      const lower = await joinWorks(ctx, work, keptId)
      if (lower) setAside.push({ ...lower, userId: owner.memberIds[0], exercise: work.item.exercise })
    }
  }
  if (kept.size > 0) await ctx.db.work.updateMany({ where: { id: { in: [...kept.values()] } }, data: ownerKey(group) })
  return setAside
}

/** Those to a teammate, and those from a team that is full. */
async function deleteSpentInvitations(ctx: Context, { id, courseId, teamSize }: Assignment): Promise<void> {
  await ctx.db.$executeRaw`
    delete from "TeamInvitation" invitation using "TeamMember" sender
    where invitation."assignmentId" = ${id}::uuid and sender."assignmentId" = ${id}::uuid and sender."userId" = "fromId"
      and (select count(*) >= ${teamSize}::int or bool_or(mate."userId" = "toId")
        from "TeamMember" mate join "Enrolment" e on e."courseId" = ${courseId}::uuid and e."userId" = mate."userId"
        where mate."teamId" = sender."teamId" and e.role = 'student' and e."droppedAt" is null)`
}

export async function regroup(ctx: Context, assignment: Assignment, regrouping: Regrouping): Promise<Regrouped> {
  const assignmentId = assignment.id
  await lockTeams(ctx, assignmentId)
  const named = [...(regrouping.teams ?? []).flat(), ...(regrouping.alone ?? [])]
  const owners = await loadOwners(ctx, assignmentId, named)
  const ownerOf = new Map(owners.flatMap((owner) => owner.memberIds.map((userId) => [userId, owner])))
  const current = await currentStudents(ctx, assignment, [...ownerOf.keys()])
  const groups = planGroups(owners, regrouping, current)
    .map((group): Placed => {
      const inherited = group.inherits.find(({ teamId }) => teamId !== null)
      return { ...group, teamId: group.isTeam ? (inherited?.teamId ?? newId()) : null }
    })
    .filter((group) => !isUnchanged(group))

  await storeTeams(ctx, assignmentId, groups)
  await deleteEmptyWorks(ctx, assignmentId, groups)
  const setAside: Regrouped['setAside'] = []
  for (const group of groups) setAside.push(...(await handOverWorks(ctx, assignmentId, group)))
  await ctx.db.team.deleteMany({ where: { assignmentId, members: { none: {} } } })
  await shareDraws(ctx, assignmentId, groups)
  await deleteSpentInvitations(ctx, assignment)

  const moves = groups.flatMap(({ teamId, memberIds, inherits }) =>
    memberIds.map((userId): TeamMove => {
      const old = ownerOf.get(userId)!
      const gainsWork = inherits.some((owner) => owner.hasWork && owner !== old)
      return { userId, from: old.teamId, to: teamId, gainsWork, losesWork: old.hasWork && !inherits.includes(old) }
    }),
  )
  const losers = moves.filter(({ losesWork }) => losesWork).map(({ userId }) => userId)
  await ctx.db.unreadFeedback.deleteMany({ where: { userId: { in: losers }, item: { assignmentId } } })
  return { moves, setAside }
}
