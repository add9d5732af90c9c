import type { Actor } from '../access'
import type { Context } from '../../base/context'
import { requireManager } from '../courses/lock-course'
import { hashSecret } from '../../base/secrets'
import { inRosterTransaction, planFor } from './apply-roster'
import type { Details, PlanEntry, RosterPlan } from './plan-roster'
import type { RowProblem } from './problems'
import { readRoster, type Roster, type RosterAnswers, type RosterForm } from './read-roster'
import { storePlan } from './store-plan'

export interface RosterImport extends RosterAnswers {
  course: string
  file: Blob
  /** The `fingerprint` of the preview that the instructor agreed to. Without it, nothing changes. */
  confirm?: string
  dropMissing?: boolean
}

export interface RosterPreview extends RosterForm {
  entries: (Omit<PlanEntry, 'userId' | 'stored'> & { row: number })[]
  missing: RosterPlan['missing']
  doubles: RosterPlan['doubles']
  newSections: string[]
  severalSections: Roster['severalSections']
  problems: RowProblem[]
  fingerprint: string
  /** False also when the course has changed since the preview that was confirmed. This is then the new one. */
  applied: boolean
}

async function planFile(ctx: Context, courseId: string, { people, unread }: Roster): Promise<RosterPlan> {
  const listed = people.map((person) => ({ ...person, login: person.login?.toLowerCase() }))
  const plan = await planFor(ctx, courseId, listed)
  // A typing error in someone's row must not drop them, nor a file in which nobody was found everybody.
  const isUnread = ({ name, email, login, studentId }: Details): boolean =>
    [name, email, login, studentId].some((text) => text && unread.has(text.toLowerCase()))
  return { ...plan, missing: people.length > 0 ? plan.missing.filter((student) => !isUnread(student)) : [] }
}

function previewOf({ people, unread, problems, ...form }: Roster, plan: RosterPlan): RosterPreview {
  const entries = plan.entries.map(({ userId, stored, ...entry }, index) => {
    const { row, ...listed } = people[index]
    // A preview leaves no trace, so it must not be a way to look up people outside the course.
    const joins = entry.outcome === 'added' || entry.outcome === 'repeated'
    return { ...entry, row, ...(joins && !entry.newAccount && { after: listed, before: {} }) }
  })
  const effects = { ...plan, entries }
  return { ...form, ...effects, problems, fingerprint: hashSecret(JSON.stringify(effects)), applied: false }
}

/** Shows what a file would do, or does exactly what was shown. Rows with a problem are left out. */
export async function importRoster(ctx: Context, actor: Actor, input: RosterImport): Promise<RosterPreview> {
  const { course } = await requireManager(ctx, actor, input.course)
  const roster = await readRoster(new Uint8Array(await input.file.arrayBuffer()), input)
  if (!input.confirm) return previewOf(roster, await planFile(ctx, course.id, roster))
  return inRosterTransaction(ctx, course.id, async () => {
    const plan = await planFile(ctx, course.id, roster)
    const preview = previewOf(roster, plan)
    if (preview.fingerprint !== input.confirm) return preview
    await storePlan(ctx, { courseId: course.id, actorId: actor.id }, plan, input.dropMissing ?? false)
    return { ...preview, applied: true }
  })
}
