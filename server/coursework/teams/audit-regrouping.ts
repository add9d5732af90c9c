import { inChunks } from '../../base/chunks'
import type { Context } from '../../base/context'
import { recordAudit, type AuditEvent } from '../../base/record-audit'
import type { FoundAssignment } from '../assignments/find-assignment'
import type { Regrouped } from './regroup'

/** An entry names one person, so the end of a team's id ties its members' entries together. */
export const teamLabel = (teamId: string): string => teamId.slice(-6)

export async function auditRegrouping(
  ctx: Context,
  { access, assignment }: FoundAssignment,
  { moves, setAside }: Regrouped,
): Promise<void> {
  const events: AuditEvent[] = []
  function note(action: AuditEvent['action'], subjectId: string, details: AuditEvent['details'] = {}): void {
    const place = { courseId: access.course.id, actorId: access.actor.id }
    events.push({ ...place, action, subjectId, details: { assignment: assignment.slug, ...details } })
  }
  for (const { userId, from, to, gainsWork, losesWork } of moves) {
    if (from && from !== to) note('team.left', userId, { team: teamLabel(from), leftWork: losesWork })
    if (to && from !== to) note('team.joined', userId, { team: teamLabel(to) })
    if (to && gainsWork) note('team.work-shared', userId, { team: teamLabel(to) })
  }
  for (const { userId, ...marks } of setAside) note('team.marks-set-aside', userId, marks)
  await inChunks(events, (chunk) => recordAudit(ctx, ...chunk))
}
