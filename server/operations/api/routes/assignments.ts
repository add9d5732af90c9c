import { z } from 'zod'
import { locales } from '../../../../grader/message'
import type { Localized } from '../../../../grader/pack'
import type { AssignmentView } from '../../../grades/overview/assignment-view'
import { createAssignment, newAssignment } from '../../../coursework/assignments/create-assignment'
import { deleteAssignment } from '../../../coursework/assignments/delete-assignment'
import { getAssignment } from '../../../grades/overview/get-assignment'
import { getExercise } from '../../../grades/overview/get-exercise'
import { listAssignments } from '../../../grades/overview/list-assignments'
import { criterion } from '../../../coursework/assignments/rubric'
import { assignmentChanges, updateAssignment } from '../../../coursework/assignments/update-assignment'
import { changeOrDryRun, dryRunQuery } from '../dry-run'
import { defineRoute } from '../route'
import { assignmentParams, courseParams, time } from '../schemas'
import { getAttachment, listAttachments } from '../../../coursework/assignments/get-attachment'
import { attachmentResponse, attachmentRoute } from '../attachment-response'

const COLLECTION = '/api/v1/courses/{course}/assignments'
const ONE = `${COLLECTION}/{assignment}`

const assignment = z.object({
  slug: z.string(),
  title: z.string(),
  instructions: z.string(),
  published: z.boolean(),
  phase: z.enum(['draft', 'scheduled', 'open', 'late', 'closed']),
  opensAt: time.nullable(),
  dueAt: time.nullable(),
  closesAt: time.nullable(),
  scoring: z.enum(['best', 'last']),
  attemptLimit: z.int().nullable(),
  teamSize: z.int(),
  studentsFormTeams: z.boolean(),
  latePenaltyPercent: z.int(),
  maxLateDays: z.int(),
  timeLimitMinutes: z.int().nullable(),
  holdFeedback: z.boolean(),
  releaseSolutions: z.boolean(),
  showHints: z.boolean(),
  allowTracing: z.boolean(),
  droppable: z.boolean(),
  drawCount: z.int().nullable().describe('A student’s `exercises` then have only the questions that they were drawn'),
  practice: z.boolean(),
  hideNames: z.boolean(),
  categoryId: z.string().nullable(),
  languages: z.array(z.string()).describe('As set. Empty allows those that its exercises had when it was made'),
  allowedLanguages: z.array(z.string()).describe('What `languages` comes to. An exercise may have fewer'),
  sealed: z.boolean().describe('An exam that you have yet to start, which lists no exercises'),
  exercises: z.array(
    z.object({
      id: z.string(),
      kind: z.enum(['code', 'question', 'written']),
      points: z.number(),
      question: z.string(),
      rubric: z.array(criterion),
    }),
  ),
})

function shown(view: AssignmentView): object {
  return { ...view, timeLimitMinutes: view.exam?.minutes ?? null }
}

export const getAssignments = defineRoute({
  method: 'GET',
  path: COLLECTION,
  summary: 'The assignments that you may see, on your own terms',
  params: courseParams,
  response: { status: 200, schema: z.object({ assignments: z.array(assignment) }) },
  call: async (ctx, { actor, params }) => ({ assignments: (await listAssignments(ctx, actor, params)).map(shown) }),
})

export const postAssignment = defineRoute({
  method: 'POST',
  path: COLLECTION,
  summary: 'Create an assignment',
  params: courseParams,
  query: dryRunQuery,
  body: newAssignment.strict(),
  response: { status: 201, schema: assignment },
  call: (ctx, { actor, params, query, body }) =>
    changeOrDryRun(ctx, { actor, params, query }, async () => {
      const { slug } = await createAssignment(ctx, actor, { ...body, ...params })
      return shown(await getAssignment(ctx, actor, { ...params, assignment: slug }))
    }),
})

export const getAssignmentBySlug = defineRoute({
  method: 'GET',
  path: ONE,
  summary: 'An assignment, on your own terms',
  params: assignmentParams,
  response: { status: 200, schema: assignment },
  call: async (ctx, { actor, params }) => shown(await getAssignment(ctx, actor, params)),
})

export const patchAssignment = defineRoute({
  method: 'PATCH',
  path: ONE,
  summary: 'Change the given fields of an assignment',
  params: assignmentParams,
  query: dryRunQuery,
  body: assignmentChanges.strict(),
  response: { status: 200, schema: assignment },
  call: (ctx, { actor, params, query, body }) =>
    changeOrDryRun(ctx, { actor, params, query }, async () => {
      await updateAssignment(ctx, actor, { ...body, ...params })
      return shown(await getAssignment(ctx, actor, params))
    }),
})

export const deleteAssignmentBySlug = defineRoute({
  method: 'DELETE',
  path: ONE,
  summary: 'Delete an assignment that has no student’s work',
  params: assignmentParams,
  query: dryRunQuery,
  response: { status: 204 },
  call: (ctx, request) => changeOrDryRun(ctx, request, () => deleteAssignment(ctx, request.actor, request.params)),
})

const language = z.object({
  id: z.string(),
  name: z.string(),
  extension: z.string(),
  extensions: z.array(z.string()).describe('All that its files may have, `extension` first'),
  signatures: z.string(),
  starter: z.string(),
  editorTypes: z.object({ fileName: z.string(), content: z.string() }),
  provided: z
    .array(z.object({ name: z.string(), content: z.string() }))
    .optional()
    .describe('Read-only files that a submission may import'),
})

export const getAssignedExercise = defineRoute({
  method: 'GET',
  path: `${ONE}/exercises/{pack}/{exercise}`,
  summary: 'An exercise’s statement, starter code and editor types',
  params: assignmentParams.extend({ pack: z.string(), exercise: z.string() }),
  query: z.object({ locale: z.enum(locales).optional() }),
  response: {
    status: 200,
    schema: z.object({
      id: z.string(),
      title: z.string(),
      statement: z.string().describe('Markdown. A line {{signatures}} stands for a language’s signatures'),
      question: z.string(),
      reading: z.string().nullable(),
      attachments: z.array(z.string()).describe('The paths in the pack of the files that these two link to'),
      languages: z.array(language),
    }),
  },
  async call(ctx, { actor, params, query }) {
    const id = `${params.pack}/${params.exercise}`
    const { assignment, exercise, pack } = await getExercise(ctx, actor, { ...params, exercise: id })
    const { title, question } = assignment.exercises.find((assigned) => assigned.id === id)!
    const locale = query.locale ?? locales.find((known) => known === actor.locale) ?? 'en'
    const pick = (texts?: Localized<string>): string | null => texts?.[locale] ?? texts?.en ?? null
    const { statement, languages } = exercise
    const attachments = await listAttachments(ctx, actor, { ...params, exercise: id })
    return {
      id,
      question,
      languages,
      attachments,
      title: pick(title),
      statement: pick(statement),
      reading: pick(pack.reading),
    }
  },
})

export const getExerciseAttachment = defineRoute({
  ...attachmentRoute,
  method: 'GET',
  path: `${ONE}/exercises/{pack}/{exercise}/attachment`,
  summary: 'An image or a download that an exercise’s texts link to',
  params: assignmentParams.extend({ pack: z.string(), exercise: z.string() }),
  async call(ctx, { actor, params, query, headers }) {
    const ref = { ...params, exercise: `${params.pack}/${params.exercise}`, path: query.path }
    return attachmentResponse(await getAttachment(ctx, actor, ref), headers['if-none-match'])
  },
})
