import { expect, it } from 'vitest'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { deleteAssignment } from '../../server/coursework/assignments/delete-assignment'
import { getAssignment } from '../../server/grades/overview/get-assignment'
import { getExercise } from '../../server/grades/overview/get-exercise'
import { listAssignments } from '../../server/grades/overview/list-assignments'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { listMembers } from '../../server/people/courses/list-members'
import { updateCourse } from '../../server/people/courses/update-course'
import { getDashboard } from '../../server/grades/dashboards/get-dashboard'
import { saveDraft } from '../../server/coursework/work/save-draft'
import { streamCourseEvents } from '../../server/coursework/submissions/stream-course-events'
import { exportGradebook } from '../../server/grades/scores/export-gradebook'
import { getSubmission } from '../../server/coursework/submissions/get-submission'
import { listSubmissions } from '../../server/coursework/submissions/list-submissions'
import { runCode } from '../../server/coursework/submissions/run-code'
import { onEachDatabase } from '../support/context'
import { makeCourse, PARTLY_RIGHT, refused, RIGHT, WRONG } from '../support/course'

const language = 'typescript'

onEachDatabase((world) => {
  it('shows one score to the student, on the dashboard and in the gradebook', async () => {
    const { ctx, setTime } = world
    const made = await makeCourse(ctx, { dueAt: '2026-10-31T20:00', latePenaltyPercent: 10 })
    const { ref, teacher, student } = made
    const late = await made.enrol('student', { name: '=SUM(A1)', email: null, studentId: '007' })
    setTime('2026-11-01T00:00Z')
    const onTime = await made.submit(student, RIGHT)
    await made.submitAndGrade(student, WRONG)
    await made.submitAndGrade(teacher, WRONG)
    setTime('2026-11-02T00:30Z')
    await made.grade(onTime)
    const example = await made.submitAndGrade(late, PARTLY_RIGHT)

    expect((await getAssignment(ctx, late, ref)).score).toEqual({ points: 7.2, maxPoints: 15, percent: 48 })
    const { rows, exercises } = await getDashboard(ctx, teacher, ref)
    expect(rows.map((row) => row.cells.map((cell) => cell.points))).toEqual([
      [7.2, 0],
      [10, 0],
    ])
    expect(exercises[0]).toMatchObject({ attempted: 2, solved: 1, meanPercent: 86 })
    expect(exercises[0].failingChecks).toMatchObject([{ check: 'negative', students: 1, exampleId: example }])
    expect((await exportGradebook(ctx, teacher, ref)).split('\r\n')).toEqual([
      'Name,Email,Login,Student ID,Section,week1,Total,Possible,Percent',
      "'=SUM(A1),,,007,,7.2,7.2,15,48",
      `Test User,${student.email},,,,10,10,15,66.7`,
      '',
    ])
  })

  it('keeps the order of submission when grading finishes in another', async () => {
    const { ctx, setTime } = world
    const { ref, student, submit, submitAndGrade, grade } = await makeCourse(ctx, { scoring: 'last' })
    setTime('2026-01-01T00:00Z')
    const first = await submit(student, RIGHT)
    const second = await submitAndGrade(student, PARTLY_RIGHT)
    await grade(first)
    expect((await listSubmissions(ctx, student, ref)).map(({ id }) => id)).toEqual([second, first])
    expect((await getExercise(ctx, student, ref)).score.points).toBe(8)
  })

  it('gives back any source exactly, and stores any output', async () => {
    const { ctx } = world
    const { student, submitAndGrade, submit } = await makeCourse(ctx)
    const source = `\uFEFF// \0 \ud800 \\u0000 😀\r\nconsole.log('a\\0b\\ud800')\r\n${RIGHT}`
    const submission = await getSubmission(ctx, student, { id: await submitAndGrade(student, source) })
    expect(submission).toMatchObject({ source, status: 'done', report: { verdict: 'accepted' } })
    await submit(student, 'é'.repeat(128 * 1024))
    await refused(submit(student, `${'é'.repeat(128 * 1024)}x`), 'source-too-large')
  })

  it('makes one submission of a repeated key, and holds an attempt limit under a rush', async () => {
    const { ctx } = world
    const { ref, student, submit, enrol } = await makeCourse(ctx, { attemptLimit: 3 })
    const twenty = (send: () => Promise<string>) => Array.from({ length: 20 }, send)
    const ids = await Promise.all(twenty(() => submit(student, RIGHT, { idempotencyKey: 'k' })))
    expect(new Set(ids).size).toBe(1)
    await refused(submit(student, WRONG, { idempotencyKey: 'k' }), 'idempotency-key-reused')
    expect(await submit(await enrol('student'), RIGHT, { idempotencyKey: 'k' })).not.toBe(ids[0])

    await Promise.allSettled(twenty(() => submit(student, RIGHT)))
    expect(await listSubmissions(ctx, student, ref)).toHaveLength(3)
    await refused(submit(student, RIGHT), 'no-attempts-left')
    expect(await submit(student, RIGHT, { idempotencyKey: 'k' })).toBe(ids[0])
  })

  it('gives a student the same seed each time, and another student another', async () => {
    const { student, submit, enrol } = await makeCourse(world.ctx)
    const seedOf = async (id: string) => (await world.ctx.db.submission.findUniqueOrThrow({ where: { id } })).seed
    const seed = await seedOf(await submit(student, RIGHT))
    expect(await seedOf(await submit(student, WRONG))).toBe(seed)
    expect(await seedOf(await submit(await enrol('student'), RIGHT))).not.toBe(seed)
  })

  it('hides an assignment until it opens, and takes nothing after it closes', async () => {
    const { ctx, setTime } = world
    const times = { opensAt: '2026-03-01T09:00', closesAt: '2026-03-02T09:00' }
    const { ref, student, teacher, submit } = await makeCourse(ctx, times)
    setTime('2026-03-01T13:59Z')
    expect(await listAssignments(ctx, student, ref)).toEqual([])
    await refused(getExercise(ctx, student, ref), 'not-found')
    await refused(runCode(ctx, student, { ...ref, language, source: RIGHT }), 'not-found')
    await refused(submit(student, RIGHT), 'not-found')
    await submit(teacher, RIGHT)
    setTime('2026-03-02T14:00Z')
    await submit(student, RIGHT)
    await refused(submit(student, RIGHT, { language: 'cobol' }), 'language-not-allowed')
    setTime('2026-03-02T14:00:01Z')
    await refused(submit(student, RIGHT), 'assignment-closed')
    await updateCourse(ctx, teacher, { ...ref, archived: true })
    await refused(submit(teacher, RIGHT), 'course-archived')
  })

  it('edits an assignment, but never away from under submitted work', async () => {
    const { ctx } = world
    const { ref, student, teacher, submit } = await makeCourse(ctx, { dueAt: '2030-01-01T12:00' })
    await submit(student, RIGHT)
    await submit(teacher, '', { exercise: 'practice/negate' })
    const edit = (fields: object) => updateAssignment(ctx, teacher, { ...ref, ...fields })
    await refused(edit({ title: 'Lost', exercises: [{ id: 'practice/negate' }] }), 'has-submissions')
    await refused(deleteAssignment(ctx, teacher, ref), 'has-submissions')
    await refused(edit({ closesAt: '2029-01-01T12:00' }), 'invalid-input')
    await edit({ exercises: [{ id: 'practice/double', points: 2.5 }] })
    expect(await getAssignment(ctx, student, ref)).toMatchObject({
      title: 'Week 1',
      dueAt: new Date('2030-01-01T17:00Z'),
      exercises: [{ id: 'practice/double', points: 2.5 }],
    })
    const unknown = { course: ref.course, slug: 'week2', title: 'Week 2', exercises: [{ id: 'practice/none' }] }
    await refused(createAssignment(ctx, teacher, unknown), 'unknown-exercise')
  })

  it('lets neither of two tabs overwrite the other silently', async () => {
    const { ctx } = world
    const { ref, student } = await makeCourse(ctx)
    const save = (source: string, revision: number) => saveDraft(ctx, student, { ...ref, language, source, revision })
    expect(await save('one', 0)).toEqual({ saved: true, revision: 1 })
    expect(await save('one', 0)).toEqual({ saved: true, revision: 1 })
    expect(await save('two', 0)).toMatchObject({ saved: false, theirs: { source: 'one', revision: 1 } })
    const race = await Promise.all([save('left', 1), save('right', 1)])
    expect(race.filter(({ saved }) => saved)).toHaveLength(1)
    await save('\0\ud800', 2)
    expect((await getExercise(ctx, student, ref)).drafts).toMatchObject([{ source: '\0\ud800', revision: 3 }])
  })

  it('runs the examples or a trial, and stores nothing', async () => {
    const { ctx } = world
    const { ref, student } = await makeCourse(ctx)
    const work = { ...ref, language, source: `console.log('hello'); ${PARTLY_RIGHT}` }
    const report = await runCode(ctx, student, work)
    expect(report).toMatchObject({ verdict: 'wrong-answer', output: expect.stringContaining('hello') })
    expect((await runCode(ctx, student, { ...work, trial: { check: 'positive', input: 7 } })).verdict).toBe('accepted')
    expect(await listSubmissions(ctx, student, ref)).toEqual([])
  })

  it('shows work to its author and the staff alone', async () => {
    const { ctx } = world
    const { ref, courseId, student, teacher, enrol, submit } = await makeCourse(ctx)
    const section = await ctx.db.section.create({ data: { courseId, name: 'A' } })
    const assists = { limitedToSections: true, assistedSections: { create: { sectionId: section.id } } }
    const limited = await enrol('assistant', {}, assists)
    const classmate = await enrol('student', {}, { sectionId: section.id })
    const stranger = (await makeCourse(ctx)).teacher
    const id = await submit(student, RIGHT)

    for (const actor of [student, teacher, await enrol('assistant')]) {
      expect((await getSubmission(ctx, actor, { id })).source).toBe(RIGHT)
    }
    for (const actor of [classmate, limited, stranger]) {
      await refused(getSubmission(ctx, actor, { id }), 'not-found')
      await refused(listSubmissions(ctx, actor, { ...ref, userId: student.id }), 'not-found')
    }
    for (const forStaff of [getDashboard, exportGradebook, listMembers]) {
      await refused(forStaff(ctx, classmate, ref), 'forbidden')
      await refused(forStaff(ctx, stranger, ref), 'not-found')
    }
    await refused(deleteAssignment(ctx, limited, ref), 'forbidden')
    expect((await getDashboard(ctx, limited, ref)).rows.map((row) => row.student.id)).toEqual([classmate.id])
  })

  it('gives a student no checker and no solution', async () => {
    const { ctx } = world
    const { ref, student, submitAndGrade } = await makeCourse(ctx)
    const { bundleJson } = await ctx.db.packVersion.findFirstOrThrow()
    expect(bundleJson).toMatch(/hiddenReference.*hiddenSolution/s)
    const answers = [
      await getExercise(ctx, student, ref),
      await listAssignments(ctx, student, ref),
      await runCode(ctx, student, { ...ref, language, source: WRONG }),
      await getSubmission(ctx, student, { id: await submitAndGrade(student, 'export const double = () => null.x') }),
    ]
    expect(JSON.stringify(answers)).not.toMatch(/hiddenReference|hiddenSolution/)
  })

  it('streams to a student their own events, and to the teacher everyone’s', async () => {
    const { ctx } = world
    const { ref, student, teacher, enrol, submit, submitAndGrade } = await makeCourse(ctx)
    async function watch(actor: typeof student) {
      const reader = (await streamCourseEvents(ctx, actor, ref)).getReader()
      const next = async () => Buffer.from((await reader.read()).value!).toString()
      expect(await next()).toContain('event: ready')
      return async (count: number) => {
        const events = []
        while (events.length < count) events.push(JSON.parse((await next()).split('data: ')[1]))
        await reader.cancel()
        return events
      }
    }
    const [own, all] = [await watch(student), await watch(teacher)]
    const elsewhere = await makeCourse(ctx)
    await elsewhere.submit(elsewhere.student, RIGHT)
    const other = await submit(await enrol('student'), RIGHT)
    const id = await submitAndGrade(student, RIGHT)
    const life = ['queued', 'running', 'done'].map((status) => ({ id, status }))
    expect(await own(3)).toEqual(life)
    expect(await all(4)).toEqual([{ id: other, status: 'queued' }, ...life])
  })
})
