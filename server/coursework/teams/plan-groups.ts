// Decides who ends up with whose work when people change teams. Work is never deleted, copied or left without an owner.

/** A team as it is now, or a person without one. */
export interface Owner {
  teamId: string | null
  /** The id of the person whose seeds it has. */
  seedId: string
  memberIds: string[]
  /** Whether anything was handed in, marked or asked. */
  hasWork: boolean
}

/** Whoever is not named stays with the rest of their team. */
export interface Regrouping {
  /** Each is the whole of a team afterwards. */
  teams?: string[][]
  alone?: string[]
}

/** A team or a single person, as they are to be. */
export interface Group {
  isTeam: boolean
  memberIds: string[]
  /** Those whose work it takes over. The first one's seeds stay. */
  inherits: Owner[]
}

/**
 * `owners` are those of everyone who is named. The work of a team that splits goes with the part that has most of its
 * current students, in a tie with those who were not moved, or else with the part that is named first. Dropped members who are not named stay with the work,
 * and leave a team that has none.
 */
export function planGroups(owners: Owner[], { teams = [], alone = [] }: Regrouping, current: Set<string>): Group[] {
  const groups: Group[] = [
    ...teams.map((memberIds) => ({ isTeam: true, memberIds: [...memberIds], inherits: [] })),
    ...alone.map((userId) => ({ isTeam: false, memberIds: [userId], inherits: [] })),
  ]
  const groupOf = new Map(groups.flatMap((group) => group.memberIds.map((userId) => [userId, group])))
  const order = new Map(groups.map((group, place) => [group, place]))

  for (const owner of owners) {
    const unnamed = owner.memberIds.filter((userId) => !groupOf.has(userId))
    const rest: Group = { isTeam: false, memberIds: unnamed.filter((userId) => current.has(userId)), inherits: [] }
    if (rest.memberIds.length > 0) groups.push(rest)
    const share = ({ memberIds }: Group): number =>
      memberIds.filter((userId) => current.has(userId) && owner.memberIds.includes(userId)).length
    const named = owner.memberIds
      .flatMap((userId) => groupOf.get(userId) ?? [])
      .sort((a, b) => order.get(a)! - order.get(b)!)
    const parts = rest.memberIds.length > 0 ? [rest, ...named] : named
    const heir = parts.reduce((best, part) => (share(part) > share(best) ? part : best))
    heir.inherits.push(owner)
    for (const userId of unnamed.filter((one) => !current.has(one))) {
      if (owner.hasWork) heir.memberIds.push(userId)
      else groups.push({ isTeam: false, memberIds: [userId], inherits: [] })
    }
  }

  for (const group of groups) {
    group.isTeam ||= group.memberIds.length > 1
    const place = ({ memberIds }: Owner): number => group.memberIds.findIndex((userId) => memberIds.includes(userId))
    group.inherits.sort(
      (a, b) => Number(b.hasWork) - Number(a.hasWork) || b.memberIds.length - a.memberIds.length || place(a) - place(b),
    )
  }
  return groups
}

/** Without work the seeds are always a member's own, or one student could pass theirs through the whole class. */
export function seedIdOf({ memberIds, inherits: [first] }: Group): string {
  return first && (first.hasWork || memberIds.includes(first.seedId)) ? first.seedId : memberIds[0]
}
