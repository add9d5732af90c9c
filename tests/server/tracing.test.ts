import { readdirSync, readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { startExam } from '../../server/coursework/assignments/start-exam'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { givePack } from '../../server/coursework/packs/give-pack'
import { getSubmission } from '../../server/coursework/submissions/get-submission'
import { runCode } from '../../server/coursework/submissions/run-code'
import { traceCode, traceSubmission } from '../../server/coursework/submissions/trace-code'
import { getAssignment } from '../../server/grades/overview/get-assignment'
import { onEachDatabase } from '../support/context'
import { makeCourse, PARTLY_RIGHT, refused } from '../support/course'
import { makeTeamCourse } from '../support/teams'
import { checker, tinyPack, WRONG } from '../support/tiny-pack'

const code = { language: 'typescript', source: PARTLY_RIGHT, trial: { check: 'negative', input: -7 } }
const later = { closesAt: '2099-01-01T12:00' }

onEachDatabase(
  (world) => {
    it('traces a counterexample for the team and the staff, and uses no attempt', async () => {
      const { ctx } = world
      const { ref, teacher, ann, bob, cat, assign, submitAndGrade } = await makeTeamCourse(ctx, { attemptLimit: 1 })
      await assign(ann, bob)
      const id = await submitAndGrade(ann, PARTLY_RIGHT)
      const before = await getAssignment(ctx, ann, ref)
      const { counterexample } = (await getSubmission(ctx, ann, { id })).report!.checks[1]
      for (const reader of [ann, bob, teacher]) {
        const { source, result, trace } = await traceSubmission(ctx, reader, { id, check: 'negative' })
        expect([source, result!.run!.call]).toEqual([PARTLY_RIGHT, counterexample!.call])
        expect(trace!.steps[trace!.broken!]).toMatchObject({ kind: 'return', line: 1 })
      }
      await refused(traceSubmission(ctx, cat, { id, check: 'negative' }), 'not-found')
      await refused(traceSubmission(ctx, ann, { id, check: 'positive' }), 'not-found')
      expect((await traceCode(ctx, ann, { ...ref, ...code })).result!.run!.call).toBe('double(-7)')
      expect(await getAssignment(ctx, ann, ref)).toEqual(before)
    })

    it('takes its turn with Run', async () => {
      const { ctx } = world
      const { ref, student } = await makeCourse(ctx)
      ctx.memory.running.set(student.id, 'typescript')
      await refused(traceCode(ctx, student, { ...ref, ...code }), 'rate-limited')
      ctx.memory.running.delete(student.id)
      expect((await runCode(ctx, student, { ...ref, ...code })).verdict).toBe('wrong-answer')
    })

    it.each([
      ['tracing-off', { allowTracing: false }],
      ['feedback-held', { holdFeedback: true, ...later }],
      ['exam-not-started', { timeLimitMinutes: 60, ...later }],
    ] as const)('refuses a student with %s, also for earlier work, and never the staff', async (reason, change) => {
      const { ctx } = world
      const { ref, courseId, student, teacher, submitAndGrade } = await makeCourse(ctx)
      const id = await submitAndGrade(student, PARTLY_RIGHT)
      const data = { ...change, closesAt: new Date(later.closesAt) }
      await ctx.db.assignment.updateMany({ where: { courseId }, data })
      await refused(traceCode(ctx, student, { ...ref, ...code }), reason)
      await refused(traceSubmission(ctx, student, { id, check: 'negative' }), reason)
      expect((await traceSubmission(ctx, teacher, { id, check: 'negative' })).trace).toBeDefined()
    })

    it('is off in a new exam and in one from before the debugger, until it is turned on', async () => {
      const { ctx } = world
      const { ref, student, teacher } = await makeCourse(ctx, { timeLimitMinutes: 60 })
      await startExam(ctx, student, ref)
      await refused(traceCode(ctx, student, { ...ref, ...code }), 'tracing-off')
      await updateAssignment(ctx, teacher, { course: ref.course, assignment: ref.assignment, allowTracing: true })
      expect((await traceCode(ctx, student, { ...ref, ...code })).trace).toBeDefined()

      const homework = await makeCourse(ctx)
      const folder = readdirSync('prisma/migrations').find((name) => name.endsWith('_tracing'))
      const [update] = /^UPDATE.*/m.exec(readFileSync(`prisma/migrations/${folder}/migration.sql`, 'utf8'))!
      await ctx.db.$executeRawUnsafe(update)
      expect((await getAssignment(ctx, student, ref)).allowTracing).toBe(false)
      expect((await getAssignment(ctx, homework.student, homework.ref)).allowTracing).toBe(true)
    })

    it('has no way to a secret case, and keeps to the version of the pack that graded', async () => {
      const { ctx } = world
      const { course, student, teacher, submitAndGrade } = await makeCourse(ctx)
      const give = async (source: string) =>
        givePack(ctx, null, { course, bundle: await tinyPack({ 'double/exercise.ts': source }), origin: 'test' })
      await give(checker({ fields: 'secretCases: () => [{ n: 1 }]' }))
      await createAssignment(ctx, teacher, { course, slug: 'own', title: 'Own', exercises: [{ id: 'tiny/double' }] })
      const place = { assignment: 'own', exercise: 'tiny/double' }
      const secret = await submitAndGrade(student, 'export const double = (n) => (n === 1 ? 0 : 2 * n)', place)
      expect((await getSubmission(ctx, student, { id: secret })).verdict).toBe('wrong-answer')
      await refused(traceSubmission(ctx, student, { id: secret, check: 'value' }), 'not-found')

      const id = await submitAndGrade(student, WRONG, place)
      await give(checker({ first: 'return' }))
      expect((await traceSubmission(ctx, student, { id, check: 'value' })).result!.verdict).toBe('wrong-answer')
    })
  },
  ['postgresql'],
)
