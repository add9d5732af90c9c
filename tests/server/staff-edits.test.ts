import { describe, expect, it } from 'vitest'
import { deleteAssignment } from '../../server/coursework/assignments/delete-assignment'
import { getFeedbackWait, releaseFeedback, reopenExam } from '../../server/coursework/assignments/exam-clocks'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { setExtension } from '../../server/coursework/assignments/extensions'
import { getAssignmentForm } from '../../server/coursework/assignments/get-assignment-form'
import { listExamLeaks } from '../../server/coursework/assignments/list-exam-leaks'
import { listExceptions } from '../../server/coursework/assignments/list-exceptions'
import { startExam } from '../../server/coursework/assignments/start-exam'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { givePack } from '../../server/coursework/packs/give-pack'
import { listCoursePacks } from '../../server/coursework/packs/list-course-packs'
import { dismissNewCheckers, listNewCheckers } from '../../server/coursework/packs/new-checkers'
import { storeBuiltInPacks } from '../../server/coursework/packs/store-built-in-packs'
import { takePackAway } from '../../server/coursework/packs/take-pack-away'
import { handInAnswer } from '../../server/coursework/submissions/answers'
import { getSubmission } from '../../server/coursework/submissions/get-submission'
import { updateFromForm } from '../../server/grades/edits/assignment-edits'
import { extendFromForm } from '../../server/grades/edits/extension-edits'
import { getAssignment } from '../../server/grades/overview/get-assignment'
import { getExercise } from '../../server/grades/overview/get-exercise'
import { getFeedback } from '../../server/grades/review/get-feedback'
import { getMarking } from '../../server/grades/review/get-marking'
import { requestRegrade } from '../../server/grades/review/regrade-requests'
import { saveReview } from '../../server/grades/review/save-review'
import { setOverride } from '../../server/grades/review/set-override'
import { commands } from '../../server/operations/control/commands'
import { copyCourse } from '../../server/people/courses/copy-course'
import { updateCourse } from '../../server/people/courses/update-course'
import { onEachDatabase } from '../support/context'
import { makeCourse, makeUser, PARTLY_RIGHT, refused, RIGHT } from '../support/course'
import { confirm, openForm, previewOf } from '../support/staff-edits'
import { checker, manifest, tinyPack } from '../support/tiny-pack'

const DOUBLE = 'practice/double'
const NEGATE = 'practice/negate'
const rubric = [
  { id: 'base', title: 'Base', points: 2 },
  { id: 'step', title: 'Step', points: 4 },
]
const NO_EXTENSION = { opensAt: null, dueAt: null, closesAt: null, extraMinutes: 0, extraAttempts: 0, reason: '' }

onEachDatabase((world) => {
  async function setUp(fields = {}) {
    const { ctx } = world
    const made = await makeCourse(ctx, { exercises: [{ id: DOUBLE, points: 20 }], ...fields })
    const { teacher, student, ref, courseId } = made
    const open = () => openForm(ctx, teacher, ref)
    const save = (form, confirmed?) => updateFromForm(ctx, teacher, { ...form, confirmed })
    const edit = async (changes) => {
      const form = { ...(await open()), ...changes }
      return confirm((confirmed) => save(form, confirmed))
    }
    const view = (actor = student) => getAssignment(ctx, actor, ref)
    const score = async () => view().then(({ score }) => `${score.points}/${score.maxPoints}`)
    const audit = async (action) => {
      const rows = await ctx.db.auditEntry.findMany({ where: { courseId, action }, orderBy: { sequence: 'asc' } })
      return rows.map((row) => JSON.parse(row.detailsJson))
    }
    return { ...made, ctx, open, save, edit, view, score, audit, work: { ...ref, userId: student.id } }
  }

  describe('a change that moves scores', () => {
    it('is shown first, keeps an override’s share, and is audited once', async () => {
      const { ctx, teacher, work, open, save, edit, score, audit } = await setUp()
      await setOverride(ctx, teacher, { ...work, points: 20, reason: 'Oral exam' })
      const form = { ...(await open()), exercises: [{ id: DOUBLE, points: 40 }] }
      const preview = (await previewOf(save(form)))!
      expect(preview.effects).toMatchObject([
        { assignments: [{ before: { points: 20, maxPoints: 20 }, after: { points: 40, maxPoints: 40 } }] },
      ])
      expect([await score(), await audit('assignment.changed')]).toEqual(['20/20', []])

      await save(form, preview.token)
      await save(form, preview.token)
      expect(await score()).toBe('40/40')
      expect(await audit('score.moved')).toEqual([{ assignment: 'week1', points: [20, 40], maxPoints: [20, 40] }])

      await edit({ exercises: [{ id: DOUBLE, points: 10 }], keepPoints: true })
      expect(await score()).toBe('10/10')
      await refused(setOverride(ctx, teacher, { ...work, points: 7, reason: 'Stale', outOf: 40 }), 'changed-meanwhile')
      await setOverride(ctx, teacher, { ...work, points: 7, reason: 'Second look', replaces: 10, outOf: 10 })
      expect(await score()).toBe('7/10')
    })

    it('is shown again when its effects are no longer those that were confirmed', async () => {
      const { student, submitAndGrade, open, save, score } = await setUp()
      await submitAndGrade(student, PARTLY_RIGHT)
      const form = { ...(await open()), exercises: [{ id: DOUBLE, points: 40 }] }
      const { token } = (await previewOf(save(form)))!
      await submitAndGrade(student, RIGHT)
      expect(await previewOf(save(form, token))).toMatchObject({
        stale: true,
        effects: [{ total: { after: { points: 40 } } }],
      })
      expect(await score()).toBe('20/20')
    })

    it('can be confirmed in a rush of submissions, but not for another kind of effect', async () => {
      const { student, enrol, submitAndGrade, open, save, score } = await setUp()
      await submitAndGrade(student, RIGHT)
      const weighing = async (points) => ({ ...(await open()), exercises: [{ id: DOUBLE, points }] })
      const form = await weighing(40)
      const first = await previewOf(save(form))
      await submitAndGrade(await enrol('student'), RIGHT)
      const { token } = await previewOf(save(form, first.token))
      await submitAndGrade(await enrol('student'), PARTLY_RIGHT)
      expect(await previewOf(save(await weighing(5), token))).toMatchObject({ stale: true })
      await save(form, token)
      expect(await score()).toBe('40/40')
    })

    it('asks nothing while nobody has any points', async () => {
      const { open, save, score } = await setUp()
      await save({ ...(await open()), exercises: [{ id: DOUBLE, points: 40 }] })
      expect(await score()).toBe('0/40')
    })

    it('keeps the marks of a removed criterion, and the answers to a removed question', async () => {
      const question = 'Why?'
      const { ctx, teacher, student, ref, work, edit, score } = await setUp({
        exercises: [{ id: DOUBLE, points: 0, question, rubric }],
      })
      const answer = await handInAnswer(ctx, student, { ...ref, text: 'Because.' })
      const marks = [
        { id: 'base', points: 1 },
        { id: 'step', points: 3 },
      ]
      await saveReview(ctx, teacher, { ...work, marks, answerId: answer.id, revision: 0 })

      const { effects } = await edit({ exercises: [{ id: DOUBLE, question: '', rubric: [rubric[0]] }] })
      expect(effects[0].assignments[0].hidden).toEqual(['answer', 'marks'])
      expect((await getMarking(ctx, teacher, work)).answers).toMatchObject([{ text: 'Because.' }])
      await saveReview(ctx, teacher, { ...work, marks: [{ id: 'base', points: 2 }], revision: 1 })
      expect(await score()).toBe('2/2')
      expect((await getAssignmentForm(ctx, teacher, ref)).exercises).toMatchObject([
        { removedQuestion: question, removedCriteria: [rubric[1]] },
      ])

      await edit({ exercises: [{ id: DOUBLE, question, rubric: [rubric[0], { ...rubric[1], points: 8 }] }] })
      expect(await score()).toBe('8/10')
    })

    it('names the work that a time limit or a late opening hides', async () => {
      world.setTime('2031-01-01T12:00:00Z')
      const { ctx, teacher, student, work, submitAndGrade, open, save } = await setUp({ closesAt: '2031-01-05T12:00' })
      await submitAndGrade(student, RIGHT)
      const sealed = await previewOf(save({ ...(await open()), timeLimitMinutes: 30 }))
      expect(sealed!.effects).toMatchObject([{ assignments: [{ moved: false, hidden: ['code'] }] }])
      const late = await previewOf(
        extendFromForm(ctx, teacher, { ...work, ...NO_EXTENSION, opensAt: '2031-02-01T12:00' }),
      )
      expect(late!.effects).toMatchObject([
        { assignments: [{ hidden: ['code'], after: { standing: 'unopened' } }], total: { after: { points: 0 } } },
      ])
    })

    it('withdraws an exercise that has work, and brings it back', async () => {
      const { ctx, teacher, student, course, ref, submitAndGrade, edit, score } = await setUp()
      await submitAndGrade(student, RIGHT)
      await refused(updateAssignment(ctx, teacher, { ...ref, exercises: [{ id: NEGATE }] }), 'has-submissions')
      const { effects } = await edit({ exercises: [{ id: NEGATE, points: 5 }] })
      expect([effects[0].assignments[0].hidden, await score()]).toEqual([['code'], '0/5'])
      await refused(getExercise(ctx, student, ref), 'not-found')
      await refused(deleteAssignment(ctx, teacher, ref), 'has-submissions')
      await copyCourse(ctx, teacher, { course, slug: `${course}-2`, title: 'Copy', days: 0 })
      expect((await getAssignmentForm(ctx, teacher, { ...ref, course: `${course}-2` })).exercises).toHaveLength(1)

      await edit({ exercises: [{ id: DOUBLE }] })
      expect(await score()).toBe('20/20')
    })
  })

  describe('a form', () => {
    it('saves only what its user changed, and refuses what someone else changed too', async () => {
      const exercises = [
        { id: DOUBLE, points: 1 },
        { id: NEGATE, points: 1 },
      ]
      const { open, save, view } = await setUp({
        exercises,
        instructions: 'One\ntwo',
        closesAt: '2031-02-01T10:00:30Z',
        dueAt: '2031-01-05T12:00',
      })
      const form = await open()
      await save({
        ...form,
        dueAt: '2031-01-09T12:00',
        instructions: 'New',
        exercises: [{ ...exercises[0], points: 2 }, exercises[1]],
      })
      await save({
        ...form,
        title: 'Renamed',
        instructions: 'One\r\ntwo',
        exercises: [exercises[0], { ...exercises[1], points: 3 }],
      })
      expect(await view()).toMatchObject({
        title: 'Renamed',
        instructions: 'New',
        dueAt: new Date('2031-01-09T17:00:59.999Z'),
        closesAt: new Date('2031-02-01T10:00:30Z'),
        exercises: [{ points: 2 }, { points: 3 }],
      })
      await expect(save({ ...form, dueAt: '2031-01-07T12:00' })).rejects.toMatchObject({
        code: 'changed-meanwhile',
        details: { theirs: { dueAt: '2031-01-09T12:00' } },
      })
    })

    it('takes a typed deadline to include its minute', async () => {
      const { student, submitAndGrade, open, save, score } = await setUp({ latePenaltyPercent: 50 })
      await save({ ...(await open()), dueAt: '2031-01-05T23:59', closesAt: '2031-01-05T23:59' })
      world.setTime('2031-01-05T23:59:21-05:00')
      await submitAndGrade(student, RIGHT)
      expect(await score()).toBe('20/20')
      world.setTime('2031-01-06T00:00:00-05:00')
      await refused(submitAndGrade(student, RIGHT), 'assignment-closed')
    })

    it('keeps a later due date when an attempt is granted, also one that the class has since passed', async () => {
      const { ctx, teacher, ref, work, view } = await setUp({ dueAt: '2031-01-05T12:00', attemptLimit: 1 })
      await setExtension(ctx, teacher, { ...work, dueAt: '2031-01-09T12:00:30Z' })
      await extendFromForm(ctx, teacher, { ...work, ...NO_EXTENSION, extraAttempts: 1, saved: NO_EXTENSION })
      expect(await view()).toMatchObject({ attemptLimit: 2, dueAt: new Date('2031-01-09T12:00:30Z') })
      await updateAssignment(ctx, teacher, { ...ref, dueAt: '2031-02-01T12:00' })
      const [{ values }] = (await listExceptions(ctx, teacher, ref)).extensions
      await extendFromForm(ctx, teacher, { ...work, ...values, extraAttempts: 2, saved: values })
      expect((await view()).attemptLimit).toBe(3)
    })
  })

  describe('an exam', () => {
    const exam = { timeLimitMinutes: 60, holdFeedback: true, closesAt: '2031-01-05T11:00:00Z' }

    it('holds feedback until the last clock ends, or until it is released', async () => {
      world.setTime('2031-01-05T10:00:00Z')
      const { ctx, teacher, student, ref, enrol, submitAndGrade, view, audit } = await setUp(exam)
      const slower = await enrol('student', {}, { extraTimePercent: 50 })
      for (const one of [student, slower]) await startExam(ctx, one, ref)
      const id = await submitAndGrade(student, RIGHT)
      const report = async () => (await getSubmission(ctx, student, { id })).report
      await releaseFeedback(ctx, teacher, ref)

      world.setTime('2031-01-05T11:30:01Z')
      expect(await report()).not.toBeNull()
      world.setTime('2031-01-05T11:10:00Z')
      expect(await report()).toBeNull()
      expect(await view()).not.toHaveProperty('heldUntil')
      expect(await getFeedbackWait(ctx, teacher, ref)).toEqual({ students: 1, until: new Date('2031-01-05T11:30:00Z') })
      await releaseFeedback(ctx, teacher, ref)
      await releaseFeedback(ctx, teacher, ref)
      expect(await report()).not.toBeNull()
      expect((await view(slower)).score.held).toBe(true)
      expect(await audit('exam.released')).toHaveLength(1)
    })

    it('is reopened from now for a student whose clock has run out', async () => {
      world.setTime('2031-01-05T09:00:00Z')
      const { ctx, teacher, student, ref, work, submit, view } = await setUp({ ...exam, dueAt: exam.closesAt })
      await refused(reopenExam(ctx, teacher, { ...work, minutes: 15 }), 'invalid-input')
      await startExam(ctx, student, ref)
      world.setTime('2031-01-05T12:00:00Z')
      await expect(extendFromForm(ctx, teacher, { ...work, ...NO_EXTENSION, extraMinutes: 15 })).rejects.toMatchObject({
        details: { fieldKeys: { extraMinutes: 'clockRanOut' } },
      })
      await reopenExam(ctx, teacher, { ...work, minutes: 15 })
      world.setTime('2031-01-05T12:14:00Z')
      await submit(student, RIGHT)
      expect(await view()).toMatchObject({ phase: 'open', exam: { endsAt: new Date('2031-01-05T12:15:00Z') } })
      world.setTime('2031-01-05T12:15:01Z')
      await refused(submit(student, RIGHT), 'assignment-closed')
    })

    it('shows its marks after the close to a student who never started it', async () => {
      world.setTime('2031-01-05T10:00:00Z')
      const { ctx, teacher, student, ref, work } = await setUp(exam)
      await setOverride(ctx, teacher, { ...work, points: 12, reason: 'Sat on paper' })
      await refused(getFeedback(ctx, student, ref), 'exam-not-started')
      world.setTime('2031-01-05T11:00:01Z')
      expect((await getFeedback(ctx, student, ref)).score.points).toBe(12)
      await requestRegrade(ctx, student, { ...ref, message: 'Page 2 was missed.' })
      await refused(startExam(ctx, student, ref), 'assignment-closed')
    })

    it('sends no hints unless they are turned on, and warns of an exercise that is open elsewhere', async () => {
      world.setTime('2031-01-05T10:00:00Z')
      const { ctx, teacher, student, course } = await setUp()
      const bundle = await tinyPack({ 'double/hints.en.md': '1. Add it to itself.\n' })
      await givePack(ctx, null, { course, bundle, origin: 'test' })
      const exercises = [{ id: 'tiny/double' }]
      await createAssignment(ctx, teacher, { course, slug: 'final', title: 'Final', exercises, ...exam })
      const ref = { course, assignment: 'final', exercise: 'tiny/double' }
      await startExam(ctx, student, ref)
      const sent = async () => JSON.stringify(await getExercise(ctx, student, ref))
      expect(await sent()).not.toContain('to itself')
      await updateAssignment(ctx, teacher, { ...ref, showHints: true })
      expect(await sent()).toContain('to itself')

      const later = { course, assignment: 'drill' }
      await createAssignment(ctx, teacher, {
        course,
        slug: 'drill',
        title: 'Drill',
        exercises,
        opensAt: '2031-02-01T00:00',
      })
      expect(await listExamLeaks(ctx, teacher, ref)).toEqual([])
      await updateAssignment(ctx, teacher, { ...later, opensAt: null })
      for (const place of [ref, later]) {
        expect(await listExamLeaks(ctx, teacher, place)).toMatchObject([{ exam: 'Final', other: 'Drill' }])
      }
    })
  })

  describe('a pack', () => {
    const version = (n) => tinyPack({ 'double/statement.en.md': `Version ${n}.` })
    const versionIn = async (slug, exercise = 'tiny/double') => {
      const where = { exercise, assignment: { course: { slug } } }
      return (await world.ctx.db.assignmentItem.findFirstOrThrow({ where, include: { packVersion: true } }))
        .packVersion!.hash
    }
    const assign = ({ ctx, teacher, course }, id = 'tiny/double') =>
      createAssignment(ctx, teacher, { course, slug: 'tiny', title: 'Tiny', exercises: [{ id }] })

    it('is updated only in the course that it is given to, and not at all in a dry run', async () => {
      const made = await setUp()
      const { ctx, teacher, course } = made
      const both = (text) =>
        tinyPack({
          'pack.json': manifest('double', 'twice'),
          'twice/exercise.ts': checker(),
          'twice/statement.en.md': text,
        })
      const [first, second] = [await both('One.'), await both('Two.')]
      await givePack(ctx, null, { course, bundle: first, origin: 'test' })
      await assign(made, 'tiny/twice')
      const copy = (await copyCourse(ctx, teacher, { course, slug: `${course}-2`, title: 'Copy', days: 0 })).slug
      await givePack(ctx, null, { course, bundle: await version(1), origin: 'test' })

      const update = { course: copy, bundle: second, origin: 'test' }
      expect((await commands['pack try'](ctx, update)).assignments).toEqual(['Tiny'])
      expect(await versionIn(copy, 'tiny/twice')).toBe(first.version)
      await givePack(ctx, null, update)
      expect(await versionIn(copy, 'tiny/twice')).toBe(second.version)
      expect(await versionIn(course, 'tiny/twice')).toBe(first.version)
    })

    it('is taken away from a course once it is not assigned there', async () => {
      const made = await setUp()
      const { ctx, teacher, course, audit } = made
      const admin = await makeUser(ctx, { isAdmin: true })
      await givePack(ctx, null, { course, bundle: await version(1), origin: 'test' })
      await assign(made)
      await refused(takePackAway(ctx, admin, { course, pack: 'tiny' }), 'pack-in-use')
      await deleteAssignment(ctx, teacher, { course, assignment: 'tiny' })
      await takePackAway(ctx, admin, { course, pack: 'tiny' })
      expect((await listCoursePacks(ctx, teacher, { course })).map(({ id }) => id)).toEqual(['practice'])
      expect(await audit('pack.removed')).toEqual([{ pack: 'tiny' }])
    })

    it('that is built in is upgraded in running courses, which are told, and never in archived ones', async () => {
      const [running, archived] = [await setUp(), await setUp()]
      const { ctx, teacher, course } = running
      const [old, upgraded] = [await version(1), await version(2)]
      await storeBuiltInPacks(ctx, [old])
      for (const made of [running, archived]) await assign(made)
      await running.submitAndGrade(running.student, RIGHT, { assignment: 'tiny', exercise: 'tiny/double' })
      await updateCourse(ctx, archived.teacher, { course: archived.course, archived: true })

      await storeBuiltInPacks(ctx, [upgraded, upgraded])
      expect([await versionIn(course), await versionIn(archived.course)]).toEqual([upgraded.version, old.version])
      expect(await running.audit('pack.upgraded')).toEqual([
        { assignment: 'tiny', pack: 'tiny', version: upgraded.version },
      ])
      expect(await archived.audit('pack.upgraded')).toEqual([])
      expect(await listNewCheckers(ctx, teacher, { course })).toEqual([{ slug: 'tiny', title: 'Tiny', behind: 1 }])
      await dismissNewCheckers(ctx, teacher, { course })
      expect(await listNewCheckers(ctx, teacher, { course })).toEqual([])

      await givePack(ctx, null, { course, bundle: await version(3), origin: 'test' })
      const admin = await makeUser(ctx, { isAdmin: true })
      expect(await takePackAway(ctx, admin, { course, pack: 'tiny' })).toEqual(['Tiny'])
      expect(await versionIn(course)).toBe(upgraded.version)
    })
  })
})
