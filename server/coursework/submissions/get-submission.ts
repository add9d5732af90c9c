import type { Catalogue } from '../../../grader/message'
import type { Localized } from '../../../grader/pack'
import type { Report } from '../../../grader/report'
import { tracedLanguages } from '../../../grader/trace'
import { accessThrough, type Actor } from '../../people/access'
import { openAssignment } from '../assignments/find-assignment'
import { termsFor } from '../assignments/load-terms'
import type { Context } from '../../base/context'
import { courseView, type CourseView } from '../../people/courses/course-view'
import { notFound } from '../../base/errors'
import { isId } from '../../base/input'
import { summarizeExercise, type ExerciseSummary } from '../packs/list-course-packs'
import { loadOutline } from '../assignments/item-outline'
import { messagesOfReport } from '../questions/report-messages'
import { gradingVersionOf } from '../questions/variants'
import { placesInQueue } from '../grading/grading-jobs'
import { loadSubmission } from './load-submission'
import { decodeSource } from '../work/source'
import { submissionSummary, type SubmissionSummary } from './submission-summary'
import { firstVisible } from '../work/work-of'

export interface SubmissionView extends SubmissionSummary {
  source: string
  report: Report | null
  /** Whether the actor may open its counterexamples in the debugger. */
  isTraceable: boolean
  /** Null once they are erased. A teammate is not told the address. */
  author: { id: string; name: string; email: string | null } | null
  /** The id of someone for whom it counts, and whose work the actor may see: the author, if that is so. */
  countsFor: string
  course: CourseView
  assignment: { slug: string; title: string }
  /** As of the version that graded it, with the messages that translate the report. */
  exercise: ExerciseSummary & { messages: Localized<Catalogue> }
}

/** It exists only for the course's staff, and for those whose work it is unless its exercise is withdrawn. */
export async function getSubmission(ctx: Context, actor: Actor, { id }: { id: string }): Promise<SubmissionView> {
  const loaded = isId(id) && (await loadSubmission(ctx, id, actor.id))
  if (!loaded) throw notFound('submission')
  const { submission, item, assignment, course, author, peopleIds, reportJson } = loaded
  const access = await accessThrough(ctx, actor, course, loaded.enrolment)
  const found = access && (await openAssignment(ctx, access, { ...assignment, items: [item] }))
  const authorFirst = peopleIds.toSorted((a, b) => Number(b === author?.id) - Number(a === author?.id))
  const countsFor = found && (await firstVisible(ctx, access, authorFirst))
  if (!found || !countsFor) throw notFound('submission')
  if (item.withdrawnAt && !access.isStaff) throw notFound('submission')
  const terms = access.isStaff ? await termsFor(ctx, access, assignment, countsFor) : found.terms
  const places = await placesInQueue(ctx, [submission])
  const summary = submissionSummary(submission, terms, found.held, places.get(submission.id))
  const report: Report | null = reportJson && !summary.held ? JSON.parse(reportJson) : null
  const isQuestion = item.kind === 'question'
  const packVersionId = isQuestion ? await gradingVersionOf(ctx, submission) : submission.packVersionId
  const exercise = await loadOutline(ctx, { ...item, packVersionId })
  const messages = isQuestion ? messagesOfReport(exercise.messages, report) : exercise.messages
  return {
    ...summary,
    source: decodeSource(loaded),
    report,
    isTraceable: tracedLanguages.includes(submission.language) && (assignment.allowTracing || access.isStaff),
    author: author && !access.isStaff && author.id !== actor.id ? { ...author, email: null } : author,
    countsFor,
    course: courseView(access.course, access.role),
    assignment: { slug: assignment.slug, title: assignment.title },
    exercise: { ...summarizeExercise(exercise), messages },
  }
}
