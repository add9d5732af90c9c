import type { Course } from '../../../prisma/generated/client'
import { loadDraws } from '../../coursework/assignments/draws'
import {
  isQuestionItem,
  type AssignmentWithItems,
  type FoundAssignment,
} from '../../coursework/assignments/find-assignment'
import { loadTerms } from '../../coursework/assignments/load-terms'
import { rubricOf } from '../../coursework/assignments/rubric'
import type { Terms } from '../../coursework/assignments/terms'
import type { Context } from '../../base/context'
import { list } from '../../base/database/list'
import { loadSubmissions, worksByPlace } from './load-submissions'
import {
  scoreAssignment,
  showScore,
  type AssignmentScore,
  type Attempt,
  type ScoredItem,
  type ScoreInputs,
} from './score'

export function scoredItems({ items, practice }: AssignmentWithItems): ScoredItem[] {
  return items.map((item) => ({
    id: item.id,
    points: item.points,
    rubric: rubricOf(item),
    asksAnswer: item.question !== '',
    written: item.kind === 'written',
    practice: practice && item.kind === 'question',
  }))
}

export function maxPointsOf(assignment: AssignmentWithItems, terms: Terms): number {
  // Any draw is worth as much as the first questions are.
  const beyondDraw = assignment.items.filter(isQuestionItem).slice(assignment.drawCount ?? Infinity)
  const items = scoredItems(assignment).filter(({ id }) => !beyondDraw.some((item) => item.id === id))
  return showScore(scoreAssignment(items, terms, unmarked({ attempts: [], answers: [] }))).maxPoints
}

function unmarked({ attempts, answers }: Pick<ScoreInputs, 'attempts' | 'answers'>): ScoreInputs {
  return { attempts, answers, reviews: [], overrides: [] }
}

async function loadWork(
  ctx: Context,
  items: ScoredItem[],
  userIds: string[],
  hasTeams: boolean,
): Promise<ScoreInputs[]> {
  const itemIds = items.map(({ id }) => id)
  const handedIn = await loadSubmissions(ctx, itemIds, userIds, hasTeams)
  const byUser = new Map(userIds.map((id, place): [string, ScoreInputs] => [id, unmarked(handedIn[place])]))

  const overrides = await ctx.db.$queryRaw<(ScoreInputs['overrides'][number] & { userId: string })[]>`
    select "itemId", "userId", points, reason
    from "Override" where "itemId" = any(${list(ctx, itemIds)}::uuid[]) and "userId" = any(${list(ctx, userIds)}::uuid[])`
  for (const override of overrides) byUser.get(override.userId)!.overrides.push(override)

  if (items.some(({ rubric }) => rubric.length > 0)) {
    type Row = { itemId: string; place: number; marksJson: string; answeredAt: Date | null; imported: boolean }
    const reviews = await ctx.db.$queryRaw<Row[]>`
      select work."itemId", place::int, r."marksJson", r.imported, a."receivedAt" as "answeredAt"
      from "Review" r join ${worksByPlace(ctx, userIds, hasTeams)} work on work.id = r."workId"
      left join "Submission" a on a.id = r."answerId"
      where work."itemId" = any(${list(ctx, itemIds)}::uuid[])`
    for (const { itemId, place, marksJson, answeredAt, imported } of reviews) {
      byUser.get(userIds[place - 1])!.reviews.push({ itemId, marks: JSON.parse(marksJson), answeredAt, imported })
    }
  }
  return userIds.map((id) => byUser.get(id)!)
}

/** The true scores with the work that they rest on, in the users' order. */
export async function loadScoredWork(
  ctx: Context,
  course: Course,
  assignment: AssignmentWithItems,
  userIds: string[],
  revise: (work: ScoreInputs) => ScoreInputs = (work) => work,
): Promise<{ work: ScoreInputs; score: AssignmentScore }[]> {
  const items = scoredItems(assignment)
  const terms = await loadTerms(ctx, course, assignment, userIds)
  const draws = await loadDraws(ctx, assignment, userIds)
  const works = (await loadWork(ctx, items, userIds, assignment.teamSize > 1)).map((work, index) =>
    revise({ ...work, draw: draws?.[index] }),
  )
  return works.map((work, index) => ({ work, score: scoreAssignment(items, terms[index], work) }))
}

/**
 * The true scores of some users on one assignment, in the users' order, held back or not: for staff and for exports.
 * `revise` changes what is scored, to ask what a regrade would do.
 */
export async function loadScores(
  ctx: Context,
  course: Course,
  assignment: AssignmentWithItems,
  userIds: string[],
  revise?: (work: ScoreInputs) => ScoreInputs,
): Promise<AssignmentScore[]> {
  return (await loadScoredWork(ctx, course, assignment, userIds, revise)).map(({ score }) => score)
}

/** Only that something was handed in. A fault of the platform stays visible, since it gives the attempt back. */
function withheld({ attempts, answers }: ScoreInputs): ScoreInputs {
  const blank = { verdict: null, points: null, maxPoints: null, failedCheck: null, messageKey: null }
  const hide = (attempt: Attempt): Attempt =>
    attempt.verdict === 'platform-error' ? attempt : { ...attempt, ...blank }
  return unmarked({ attempts: attempts.map(hide), answers })
}

function onItems({ attempts, answers, reviews, overrides }: ScoreInputs, items: ScoredItem[]): ScoreInputs {
  const belongs = ({ itemId }: { itemId: string }): boolean => items.some(({ id }) => id === itemId)
  return {
    attempts: attempts.filter(belongs),
    answers: answers.filter(belongs),
    reviews: reviews.filter(belongs),
    overrides: overrides.filter(belongs),
  }
}

/** The actor's own scores, as far as they may know them. Many assignments take no more queries than one. */
export async function loadOwnScores(ctx: Context, actorId: string, all: FoundAssignment[]): Promise<AssignmentScore[]> {
  const items = all.map(({ assignment }) => scoredItems(assignment))
  const hasTeams = all.some(({ assignment }) => assignment.teamSize > 1)
  const [everything] = await loadWork(ctx, items.flat(), [actorId], hasTeams)
  return all.map(({ terms, held, draw }, index) => {
    const work = onItems(everything, items[index])
    return scoreAssignment(items[index], terms, { ...(held ? withheld(work) : work), draw })
  })
}

export async function loadOwnScore(ctx: Context, found: FoundAssignment): Promise<AssignmentScore> {
  return (await loadOwnScores(ctx, found.access.actor.id, [found]))[0]
}
