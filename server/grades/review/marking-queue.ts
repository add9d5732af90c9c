import type { Localized } from '../../../grader/pack'
import { requireRole, type Actor } from '../../people/access'
import { findItem, withItems, type ExerciseRef } from '../../coursework/assignments/find-assignment'
import { rubricOf } from '../../coursework/assignments/rubric'
import type { Context } from '../../base/context'
import { visibleStudents, type Member } from '../../people/courses/list-members'
import { matchesSearch } from '../../base/text'
import { loadScores } from '../scores/load-scores'
import { showItemScore, type ItemScore } from '../scores/score'
import { markingStates, needsMarking, type MarkingState } from './marking-states'
import { teamsToMark } from './stand-ins'
import { isOnPaper } from '../../coursework/assignments/written-item'
import { pageOf } from '../../base/paging'
import { summarizeItem } from '../../coursework/assignments/item-outline'
import { asOneRow, groupByTeam, loadTeamIds } from '../../coursework/work/team-ids'

const PAGE_SIZE = 100
const ORDER: Record<MarkingState, number> = { unmarked: 0, changed: 0, marked: 1, nothing: 2 }

export interface MarkingProgress {
  id: string
  title: Localized<string>
  hasRubric: boolean
  waiting: number
  marked: number
}

function tally(states: MarkingState[]): Pick<MarkingProgress, 'waiting' | 'marked'> {
  return { waiting: states.filter(needsMarking).length, marked: states.filter((state) => state === 'marked').length }
}

/** Each exercise of the course, counting the students or teams whom the actor may see. */
export async function getMarkingOverview(
  ctx: Context,
  actor: Actor,
  ref: { course: string },
): Promise<{ slug: string; title: string; exercises: MarkingProgress[] }[]> {
  const access = await requireRole(ctx, actor, ref.course, 'assistant')
  const { course } = access
  const students = await visibleStudents(ctx, access)
  const assignments = await ctx.db.assignment.findMany({
    where: { courseId: course.id },
    include: withItems,
    orderBy: [{ dueAt: 'asc' }, { id: 'asc' }],
  })
  const overview = []
  for (const assignment of assignments) {
    const ids = groupByTeam(students, await loadTeamIds(ctx, assignment), ({ id }) => id).map(([first]) => first.id)
    const exercises: MarkingProgress[] = []
    for (const item of assignment.items) {
      const { id, title } = await summarizeItem(ctx, item)
      const states = await markingStates(ctx, { course, assignment, item }, ids)
      exercises.push({ id, title, hasRubric: rubricOf(item).length > 0, ...tally(states) })
    }
    overview.push({ slug: assignment.slug, title: assignment.title, exercises })
  }
  return overview
}

export interface MarkingQueue extends MarkingProgress {
  assignment: string
  /** If so, each student here is a stand-in. */
  namesHidden: boolean
  /** The id of the first student who waits. For work on paper that nobody has marked yet, of the very first. */
  first: string | null
  rows: { student: Member; state: MarkingState; score: ItemScore }[]
  page: number
  pages: number
}

/** One page of the students or teams who match `search`, those who wait first. */
export async function getMarkingQueue(
  ctx: Context,
  actor: Actor,
  { search = '', page: wanted = 1, ...ref }: ExerciseRef & { search?: string; page?: number },
): Promise<MarkingQueue> {
  const { access, assignment, item } = await findItem(ctx, actor, ref, 'assistant')
  const { course } = access
  const teams = await teamsToMark(ctx, access, assignment)
  const students = teams.map(([first]) => first)
  const ids = students.map(({ userId }) => userId)
  const states = await markingStates(ctx, { course, assignment, item }, ids)
  const matching = students
    .map(({ userId }, index) => ({ userId, members: teams[index].map(({ shown }) => shown), state: states[index] }))
    .filter(({ members }) => members.some((member) => matchesSearch(member, search)))
    .sort((a, b) => ORDER[a.state] - ORDER[b.state])
  const { rows: shown, page, pages } = pageOf(matching, wanted, PAGE_SIZE)
  const shownIds = shown.map(({ userId }) => userId)
  const scores = await loadScores(ctx, course, { ...assignment, items: [item] }, shownIds)
  const unbegun = isOnPaper(item) && states.every((state) => state === 'nothing')
  return {
    id: item.exercise,
    title: (await summarizeItem(ctx, item)).title,
    assignment: assignment.title,
    namesHidden: assignment.hideNames,
    page,
    pages,
    hasRubric: rubricOf(item).length > 0,
    ...tally(states),
    first: students.find((_, index) => unbegun || needsMarking(states[index]))?.shown.id ?? null,
    rows: shown.map(({ members, state }, index) => ({
      student: asOneRow(members),
      state,
      score: showItemScore(scores[index].items[0]),
    })),
  }
}
