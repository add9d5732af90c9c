import { expect, it } from 'vitest'
import { announce, listAnnouncements } from '../../server/coursework/announcements/announcements'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { removeExtension, setExtension } from '../../server/coursework/assignments/extensions'
import { getAssignment } from '../../server/grades/overview/get-assignment'
import { getExercise } from '../../server/grades/overview/get-exercise'
import { getSolutions } from '../../server/coursework/assignments/get-solutions'
import { getLateDays, spendLateDays } from '../../server/coursework/assignments/late-days'
import { listAssignments } from '../../server/grades/overview/list-assignments'
import { setExcusal } from '../../server/coursework/assignments/set-excusal'
import { startExam } from '../../server/coursework/assignments/start-exam'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { updateCourse } from '../../server/people/courses/update-course'
import { exportGradebook } from '../../server/grades/scores/export-gradebook'
import { getGrades } from '../../server/grades/overview/get-grades'
import { getSubmission } from '../../server/coursework/submissions/get-submission'
import { listSubmissions } from '../../server/coursework/submissions/list-submissions'
import { runCode } from '../../server/coursework/submissions/run-code'
import { onEachDatabase } from '../support/context'
import { makeCourse, PARTLY_RIGHT, refused, RIGHT, WRONG } from '../support/course'

const double = [{ id: 'practice/double' }]
const homework = { dueAt: '2026-10-31T20:00', closesAt: '2026-11-05T20:00', latePenaltyPercent: 10, exercises: double }

onEachDatabase((world) => {
  const points = async (actor: any, ref: any) => (await getAssignment(world.ctx, actor, ref)).score.points

  it('extends a section and a person, and never shortens', async () => {
    const { ctx } = world
    const { ref, courseId, teacher, student, enrol, submit, submitAndGrade } = await makeCourse(ctx, homework)
    const section = await ctx.db.section.create({ data: { courseId, name: 'B' } })
    const member = await enrol('student', {}, { sectionId: section.id })
    await setExtension(ctx, teacher, { ...ref, section: 'B', dueAt: '2026-11-02T20:00' })
    await refused(setExtension(ctx, teacher, { ...ref, userId: member.id, dueAt: '2026-10-01T20:00' }), 'invalid-input')
    await refused(setExtension(ctx, student, { ...ref, userId: student.id, dueAt: '2026-12-01T20:00' }), 'forbidden')

    world.setTime('2026-11-03T19:30-05:00')
    const id = await submitAndGrade(member, RIGHT)
    await submitAndGrade(student, RIGHT)
    expect([await points(member, ref), await points(student, ref)]).toEqual([9, 7])
    expect((await getSubmission(ctx, teacher, { id })).daysLate).toBe(1)

    const extension = await setExtension(ctx, teacher, { ...ref, userId: student.id, dueAt: '2026-11-09T20:00' })
    world.setTime('2026-11-08T12:00-05:00')
    await submit(student, RIGHT)
    await refused(submit(member, RIGHT), 'assignment-closed')
    expect(await points(student, ref)).toBe(10)
    await removeExtension(ctx, teacher, { ...ref, ...extension })
    expect(await points(student, ref)).toBe(7)

    await updateAssignment(ctx, teacher, { ...ref, dueAt: '2026-11-04T20:00' })
    expect(await points(member, ref)).toBe(10)
    const log = await ctx.db.auditEntry.findMany({ where: { courseId }, orderBy: { sequence: 'asc' } })
    expect(log.map(({ action }) => action).join()).toBe(
      'course.created,assignment.created,extension.set,extension.set,extension.removed,assignment.changed',
    )
  })

  it('spends late days after the fact, and takes back only those that nothing needs', async () => {
    const { ctx } = world
    const { ref, course, teacher, student, submitAndGrade } = await makeCourse(ctx, { ...homework, maxLateDays: 2 })
    await updateCourse(ctx, teacher, { course, lateDayBudget: 3 })
    world.setTime('2026-11-01T19:30-05:00')
    await submitAndGrade(student, PARTLY_RIGHT)
    expect(await points(student, ref)).toBe(7.2)
    await refused(spendLateDays(ctx, student, { ...ref, days: 3 }), 'no-late-days')
    await spendLateDays(ctx, student, { ...ref, days: 2 })
    // A tab that still shows none spent asks for its first.
    await spendLateDays(ctx, student, { ...ref, days: 1, shown: 0 })
    expect(await getLateDays(ctx, student, ref)).toEqual({ spent: 2, spentByTeammates: 0, left: 1, least: 1, most: 2 })
    await refused(spendLateDays(ctx, student, { ...ref, days: 0 }), 'late-days-used')
    await spendLateDays(ctx, student, { ...ref, days: 1 })
    expect(await getAssignment(ctx, student, ref)).toMatchObject({
      phase: 'open',
      dueAt: new Date('2026-11-01T20:00-05:00'),
      score: { points: 8 },
    })
  })

  it('lets twenty simultaneous requests spend one late day once', async () => {
    const { ctx } = world
    const { course, teacher, student } = await makeCourse(ctx)
    await updateCourse(ctx, teacher, { course, lateDayBudget: 1 })
    const slugs = ['a', 'b', 'c', 'd']
    for (const slug of slugs) {
      await createAssignment(ctx, teacher, { course, slug, title: slug, ...homework, maxLateDays: 1 })
    }
    world.setTime('2026-11-01T12:00Z')
    const spend = (_: unknown, i: number) => spendLateDays(ctx, student, { course, assignment: slugs[i % 4], days: 1 })
    const results = await Promise.allSettled(Array.from({ length: 20 }, spend))
    expect(results.filter(({ status }) => status === 'fulfilled')).toHaveLength(5)
    expect(await ctx.db.lateDayUse.findMany({ where: { userId: student.id } })).toMatchObject([{ days: 1 }])
  })

  it('seals an exam until it is started, and lets extra time run past the close', async () => {
    const { ctx } = world
    const exam = { opensAt: '2026-12-01T10:00Z', closesAt: '2026-12-01T11:00Z', timeLimitMinutes: 60 }
    const { ref, teacher, student, enrol, submit } = await makeCourse(ctx, exam)
    const slower = await enrol('student', {}, { extraTimePercent: 50 })
    const absent = await enrol('student')
    await announce(ctx, teacher, { ...ref, body: 'In double, n may be negative.' })
    world.setTime('2026-12-01T09:59Z')
    await refused(startExam(ctx, student, ref), 'not-found')
    await refused(listAnnouncements(ctx, student, ref), 'not-found')

    world.setTime('2026-12-01T10:00Z')
    expect(JSON.stringify(await listAssignments(ctx, student, ref))).not.toContain('double')
    expect(await listAnnouncements(ctx, student, ref)).toEqual([])
    await refused(getExercise(ctx, student, ref), 'exam-not-started')
    await refused(submit(student, RIGHT), 'exam-not-started')
    await startExam(ctx, slower, ref)
    world.setTime('2026-12-01T10:20Z')
    await Promise.all([startExam(ctx, student, ref), startExam(ctx, student, ref), startExam(ctx, slower, ref)])
    expect(await listAnnouncements(ctx, student, ref)).toHaveLength(1)

    world.setTime('2026-12-01T11:30Z')
    await refused(submit(student, RIGHT), 'assignment-closed')
    await refused(startExam(ctx, absent, ref), 'assignment-closed')
    await submit(slower, RIGHT)
    world.setTime('2026-12-01T11:30:01Z')
    await refused(submit(slower, RIGHT), 'assignment-closed')
  })

  it('shows a student the same, right or wrong, while feedback is held back', async () => {
    const { ctx } = world
    const { ref, teacher, enrol, submitAndGrade } = await makeCourse(ctx, { ...homework, holdFeedback: true })
    await refused(updateAssignment(ctx, teacher, { ...ref, closesAt: null }), 'invalid-input')
    const run = (actor: any, source: string, trial?: any) =>
      runCode(ctx, actor, { ...ref, language: 'typescript', source, trial })
    world.setTime('2026-10-30T12:00Z')
    const views = []
    for (const source of [RIGHT, WRONG]) {
      const student = await enrol('student')
      const id = await submitAndGrade(student, source)
      const seen = [
        await getSubmission(ctx, student, { id }),
        await listSubmissions(ctx, student, ref),
        await getExercise(ctx, student, ref),
        await getGrades(ctx, student, ref),
        await run(student, source),
      ]
      const personal = ['id', 'countsFor', 'sequence', 'source', 'email']
      views.push({ student, id, text: JSON.stringify(seen, (key, value) => (personal.includes(key) ? 0 : value)) })
    }
    const [{ student, id, text }, other] = views
    expect(text).toBe(other.text)
    expect(await getSubmission(ctx, student, { id })).toMatchObject({ status: 'done', report: null })
    expect((await getSubmission(ctx, teacher, { id })).report!.verdict).toBe('accepted')
    await refused(run(student, RIGHT, { check: 'any', input: { n: 1 } }), 'feedback-held')
    expect(await run(student, 'export const double = (')).toMatchObject({ verdict: 'compile-error' })

    world.setTime('2026-11-06T12:00Z')
    expect((await getSubmission(ctx, student, { id })).report!.verdict).toBe('accepted')
    expect((await getGrades(ctx, student, ref)).total.percent).toBe(100)
  })

  it('releases solutions only when the last extension has ended', async () => {
    const { ctx } = world
    const { ref, teacher, student, enrol } = await makeCourse(ctx, { ...homework, releaseSolutions: true })
    await setExtension(ctx, teacher, { ...ref, userId: (await enrol('student')).id, closesAt: '2026-11-10T20:00' })
    world.setTime('2026-11-08T12:00Z')
    await refused(getSolutions(ctx, student, ref), 'not-found')
    world.setTime('2026-11-12T12:00Z')
    expect((await getSolutions(ctx, student, ref))[0].solutions).toMatchObject([{ language: 'typescript' }])
    await updateAssignment(ctx, teacher, { ...ref, releaseSolutions: false })
    await refused(getSolutions(ctx, student, ref), 'not-found')
  })

  it('exports what the student sees, with excused and dropped work, in each layout', async () => {
    const { ctx } = world
    const { ref, course, teacher, student, submitAndGrade } = await makeCourse(ctx, { exercises: double })
    const person = { name: '=SUM(A1)', email: null, login: course, studentId: '007' }
    await ctx.db.user.update({ where: { id: student.id }, data: person })
    await updateCourse(ctx, teacher, { course, dropLowest: 1 })
    for (const [slug, opensAt] of [['low'], ['ill'], ['next', '2999-01-01T00:00']]) {
      await createAssignment(ctx, teacher, { course, slug, title: slug, opensAt, exercises: double })
    }
    await submitAndGrade(student, PARTLY_RIGHT)
    await setExcusal(ctx, teacher, { ...ref, assignment: 'ill', userId: student.id, excused: true })

    const lines = async (format: any) => (await exportGradebook(ctx, teacher, { course, format })).split('\r\n')
    expect((await lines('plain'))[1]).toBe(`'=SUM(A1),,${course},007,,8,0,excused,,8,10,80,low`)
    expect(await lines('canvas')).toEqual([
      'Student,ID,SIS User ID,SIS Login ID,Section,Week 1,low,ill,next',
      'Points Possible,,,,,10,10,10,10',
      `'=SUM(A1),,007,${course},,8,,EX,`,
      '',
    ])
    expect((await lines('moodle'))[1]).toBe(`,007,${course},'=SUM(A1),8,,,`)
    const total = { points: 8, maxPoints: 10, percent: 80 }
    expect((await getGrades(ctx, student, ref)).total).toEqual(total)
    expect((await getGrades(ctx, teacher, { course, userId: student.id })).total).toEqual(total)
  })
})
