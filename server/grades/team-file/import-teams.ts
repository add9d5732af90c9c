import type { Context } from '../../base/context'
import { AppError } from '../../base/errors'
import { hashSecret } from '../../base/secrets'
import { findAssignment, type AssignmentRef } from '../../coursework/assignments/find-assignment'
import { changeTeams } from '../../coursework/teams/assign-teams'
import { loadTeamIds } from '../../coursework/work/team-ids'
import { requireUnarchived, type Actor } from '../../people/access'
import { visibleStudents } from '../../people/courses/list-members'
import { previewedRegrouping } from '../edits/team-edits'
import { readTeams, type TeamsAnswers, type TeamsFile } from './read-teams'

export interface TeamsImport extends AssignmentRef, TeamsAnswers {
  file: Blob
  /** The `fingerprint` of the list that the instructor agreed to. Without it, nothing changes. */
  confirm?: string
  /** The token of the preview of score changes, which follows where work would move. */
  confirmed?: string
}

export interface TeamsPreview extends Omit<TeamsFile, 'teams'> {
  /** `changed` takes someone out of a team that they have, or adds to one. */
  teams: { row: number; label: string; names: string[]; outcome: 'new' | 'changed' | 'same' }[]
  /** How many students will still have no team, not counting those whom a change leaves behind. */
  withoutTeam: number
  fingerprint: string
  /** False also when the course has changed since the list that was confirmed. This is then the new one. */
  applied: boolean
}

/** The roster's reader speaks of rosters. */
function inOwnWords(error: unknown): never {
  if (!(error instanceof AppError) || !error.code.startsWith('roster-')) throw error
  throw new AppError('teams-unreadable', 'The file must be CSV or .xlsx, with at most 10 MB and 50,000 rows.')
}

/** Shows the teams that a file would make, or makes exactly those. Whoever it does not name stays where they are. */
export async function importTeams(ctx: Context, actor: Actor, input: TeamsImport): Promise<TeamsPreview> {
  const { access, assignment } = await findAssignment(ctx, actor, input, 'instructor')
  requireUnarchived(access.course)
  const everyone = await visibleStudents(ctx, access)
  const bytes = new Uint8Array(await input.file.arrayBuffer())
  const file = await readTeams(bytes, { everyone, teamSize: assignment.teamSize }, input).catch(inOwnWords)

  const teamIds = await loadTeamIds(ctx, assignment)
  const sizes = new Map<string | undefined, number>()
  for (const { id } of everyone) sizes.set(teamIds.get(id), (sizes.get(teamIds.get(id)) ?? 0) + 1)
  const teams = file.teams.map(({ row, label, members }): TeamsPreview['teams'][number] => {
    const present = new Set(members.map(({ id }) => teamIds.get(id)))
    const [first] = present
    const isSame = present.size === 1 && sizes.get(first) === members.length
    const outcome = present.size === 1 && !first ? 'new' : isSame ? 'same' : 'changed'
    return { row, label, names: members.map(({ name }) => name), outcome }
  })
  const memberIds = file.teams.map(({ members }) => members.map(({ id }) => id))
  const named = new Set(memberIds.flat())
  const withoutTeam = everyone.filter(({ id }) => !named.has(id) && !teamIds.has(id)).length
  const fingerprint = hashSecret(JSON.stringify([memberIds, teams]))
  const preview = { ...file, teams, withoutTeam, fingerprint, applied: false }
  if (input.confirm !== fingerprint) return preview

  await previewedRegrouping(() => changeTeams(ctx, actor, input, async () => ({ teams: memberIds })))(ctx, actor, input)
  return { ...preview, applied: true }
}
