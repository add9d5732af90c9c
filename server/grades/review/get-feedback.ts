import type { Localized } from '../../../grader/pack'
import { maySeeWorkOf, type Actor } from '../../people/access'
import { findItem, type ExerciseRef, type FoundItem } from '../../coursework/assignments/find-assignment'
import { rubricOf, type Criterion } from '../../coursework/assignments/rubric'
import type { Context } from '../../base/context'
import { courseView, type CourseView } from '../../people/courses/course-view'
import { notFound } from '../../base/errors'
import { isId } from '../../base/input'
import { loadOwnScore, loadScores } from '../scores/load-scores'
import { showItemScore, type ItemScore } from '../scores/score'
import { answerColumns, answerView, type AnswerView } from '../../coursework/submissions/answers'
import { pinOf, type Pin } from './pin'
import { userIdBehind } from './stand-ins'
import { requestView, type RequestView } from './regrade-requests'
import { reviewView, withReviewer, type ReviewView } from './save-review'
import { summarizeItem } from '../../coursework/assignments/item-outline'
import { workOf } from '../../coursework/work/work-of'

export interface CommentView {
  id: string
  submissionId: string
  line: number | null
  /** Set exactly if the submission is a written answer. */
  pin: Pin | null
  /** Markdown. */
  body: string
  author: string | null
  createdAt: Date
  removable: boolean
  editable: boolean
}

interface FromStaff {
  review: ReviewView | null
  /** The one that the marks are for. */
  markedAnswer: AnswerView | null
  /** The other versions that have comments, the newest first. */
  commentedAnswers: AnswerView[]
  /** On all the submissions, the oldest first. */
  comments: CommentView[]
  requests: RequestView[]
  /** For `markRead`, when some of this is new to its owner. */
  unreadStamp: string | null
}

export interface Feedback extends FromStaff {
  course: CourseView
  assignment: { slug: string; title: string }
  title: Localized<string>
  question: string
  rubric: Criterion[]
  /** Whether the work is a student's. That of staff has no grade. */
  graded: boolean
  score: ItemScore
}

const NOTHING: FromStaff = {
  review: null,
  markedAnswer: null,
  commentedAnswers: [],
  comments: [],
  requests: [],
  unreadStamp: null,
}

async function loadFromStaff(
  ctx: Context,
  { access, assignment, item, terms }: FoundItem,
  userId: string,
): Promise<FromStaff> {
  const where = { work: workOf(item.id, userId, assignment.teamSize) }
  // Before the rest, so that whatever arrives while it is read stays unread.
  const unread =
    userId === access.actor.id ? await ctx.db.unreadFeedback.findFirst({ where: { itemId: item.id, userId } }) : null
  const review = await ctx.db.review.findFirst({
    where,
    include: { ...withReviewer, answer: { select: answerColumns } },
  })
  const comments = await ctx.db.comment.findMany({
    where: { submission: where },
    include: { author: { select: { name: true } } },
    orderBy: { id: 'asc' },
  })
  const commentedIds = comments.flatMap(({ page, submissionId }) =>
    page === null || submissionId === review?.answerId ? [] : submissionId,
  )
  const commented = await ctx.db.submission.findMany({
    where: { id: { in: commentedIds } },
    select: answerColumns,
    orderBy: { sequence: 'desc' },
  })
  const requests = await ctx.db.regradeRequest.findMany({ where, orderBy: { id: 'asc' } })
  const writes = access.isStaff && !access.course.archivedAt
  return {
    review: review && reviewView(review, rubricOf(item)),
    markedAnswer: review?.answer ? answerView(review.answer, terms) : null,
    commentedAnswers: commented.map((answer) => answerView(answer, terms)),
    comments: comments.map(({ authorId, author, page, x, y, ...comment }) => ({
      ...comment,
      pin: pinOf({ page, x, y }),
      editable: writes && authorId === access.actor.id,
      author: author?.name ?? null,
      removable: writes && (access.role === 'instructor' || authorId === access.actor.id),
    })),
    requests: requests.map(requestView),
    unreadStamp: unread?.stamp ?? null,
  }
}

/** The actor's own score on an exercise with all that staff have said of it, or for staff that of `userId`. */
export async function getFeedback(
  ctx: Context,
  actor: Actor,
  { userId: asked = actor.id, ...ref }: ExerciseRef & { userId?: string },
): Promise<Feedback> {
  const found = await findItem(ctx, actor, ref)
  const { access, assignment, item, held } = found
  const userId = userIdBehind(ctx, assignment, asked)
  if (!isId(userId) || !(await maySeeWorkOf(ctx, access, userId))) throw notFound('student')
  const [{ items, terms }] = access.isStaff
    ? await loadScores(ctx, access.course, assignment, [userId])
    : [await loadOwnScore(ctx, found)]
  return {
    course: courseView(access.course, access.role),
    assignment: { slug: assignment.slug, title: assignment.title },
    title: (await summarizeItem(ctx, item)).title,
    question: item.question,
    rubric: rubricOf(item),
    graded: (await ctx.db.enrolment.count({ where: { courseId: access.course.id, userId, role: 'student' } })) > 0,
    score: { ...showItemScore(items[assignment.items.indexOf(item)]), ...(held && { held }) },
    ...(held ? NOTHING : await loadFromStaff(ctx, { ...found, terms }, userId)),
  }
}
