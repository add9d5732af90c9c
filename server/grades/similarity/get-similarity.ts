import type { Actor } from '../../people/access'
import { findAssignment, isCodeItem } from '../../coursework/assignments/find-assignment'
import type { Context } from '../../base/context'
import type { Member } from '../../people/courses/list-members'
import { pageOf, type Paged } from '../../base/paging'
import { inSection, type Scope } from '../dashboards/scope'
import { summarizeExercise, type ExerciseSummary } from '../../coursework/packs/list-course-packs'
import { loadExercise } from '../../coursework/packs/pack-versions'
import { loadReport } from './load-report'
import type { Author } from './report'
import { asOneRow } from '../../coursework/work/team-ids'

export interface NamedAuthor {
  /** Or a team. */
  student: Member
  submissionId: string
}

export interface NamedLead {
  percent: number
  left: NamedAuthor
  right: NamedAuthor | { solution: string }
}

export type LeadList = Paged<NamedLead> & { count: number }

export interface Similarity {
  exercises: ExerciseSummary[]
  exercise: string
  /** Null while the comparison runs: ask again. */
  report: { asOf: Date; compared: number; classmates: LeadList; published: LeadList } | null
  /** How much of the comparison is done, from 0 to 1. */
  progress: number
}

/** The leads on one exercise, by default the first. With a section, those that involve one of its students. */
export async function getSimilarity(
  ctx: Context,
  actor: Actor,
  { exercise: asked, page, section, ...ref }: Scope & { exercise?: string; page?: number },
): Promise<Similarity> {
  const { assignment } = await findAssignment(ctx, actor, ref, 'assistant')
  const items = assignment.items.filter(isCodeItem)
  if (items.length === 0) return { exercises: [], exercise: '', report: null, progress: 1 }
  const exercise = asked ?? items[0].exercise
  const exercises: ExerciseSummary[] = []
  for (const item of items) exercises.push(summarizeExercise(await loadExercise(ctx, item)))
  const { access, students, teams, report, progress } = await loadReport(ctx, actor, { ...ref, exercise })
  const inScope = new Set(await inSection(ctx, access, students, section))
  if (!report) return { exercises, exercise, report, progress }

  // A remembered report may hold someone who has since left the course or the actor's sections, or joined a team.
  const byId = new Map<string, Member>()
  const wanted = new Set<Member>()
  for (const members of teams) {
    const row = asOneRow(members)
    for (const { id } of members) byId.set(id, row)
    if (members.some((member) => inScope.has(member))) wanted.add(row)
  }
  function named({ userId, submissionId }: Author): NamedAuthor | undefined {
    const student = byId.get(userId)
    return student && { student, submissionId }
  }
  const leads = report.leads.flatMap((lead): NamedLead[] => {
    const [left, right] = [named(lead.left), 'solution' in lead.right ? lead.right : named(lead.right)]
    if (!left || !right || ('student' in right && right.student === left.student)) return []
    const concerns = wanted.has(left.student) || ('student' in right && wanted.has(right.student))
    return concerns ? [{ percent: lead.percent, left, right }] : []
  })
  const list = (rows: NamedLead[]): LeadList => ({ ...pageOf(rows, page), count: rows.length })
  return {
    exercises,
    exercise,
    progress,
    report: {
      asOf: report.startedAt,
      compared: report.compared,
      classmates: list(leads.filter(({ right }) => 'student' in right)),
      published: list(leads.filter(({ right }) => 'solution' in right)),
    },
  }
}
