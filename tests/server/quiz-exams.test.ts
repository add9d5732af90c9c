import { expect, it, vi } from 'vitest'
import { reopenExam } from '../../server/coursework/assignments/exam-clocks'
import { setExtension } from '../../server/coursework/assignments/extensions'
import { startExam } from '../../server/coursework/assignments/start-exam'
import { collectAnswers } from '../../server/coursework/submissions/collect-answers'
import { listSubmissions } from '../../server/coursework/submissions/list-submissions'
import { makeTeam } from '../../server/coursework/teams/assign-teams'
import { leaveTeam } from '../../server/coursework/teams/invitations'
import { saveDraft } from '../../server/coursework/work/save-draft'
import { updateFromForm } from '../../server/grades/edits/assignment-edits'
import { getGrades } from '../../server/grades/overview/get-grades'
import { setOverride } from '../../server/grades/review/set-override'
import { getGradebook } from '../../server/grades/scores/get-gradebook'
import { onEachDatabase } from '../support/context'
import { refused } from '../support/course'
import { EVERY, POOL, setUpQuiz } from '../support/quiz'
import { openForm, previewOf } from '../support/staff-edits'

onEachDatabase(
  (world) => {
    const setUp = (fields = {}) => setUpQuiz(world, fields)

    it('takes an override only on a question that counts, and keeps that question for the student', async () => {
      const { ctx, at, teacher, student, listed, view, edit } = await setUp({ exercises: POOL })
      const override = (exercise, points: number | null = 2) =>
        setOverride(ctx, teacher, { ...at(exercise), userId: student.id, points, reason: 'Oral exam' })
      await override('quiz/c')
      await edit({ drawCount: 1 })
      expect([await listed(), (await view()).score.percent]).toEqual([['quiz/c'], 100])
      await refused(override('quiz/a'), 'question-not-scored')
      await edit({ drawCount: null, practice: true })
      await refused(override('quiz/c', 1), 'question-not-scored')
      await override('quiz/c', null)
      expect(await ctx.db.override.count({ where: { userId: student.id } })).toBe(0)
    })

    it('draws k of n among the code, hides the others, and gives everybody one maximum', async () => {
      const exercises = [POOL[0], { id: 'practice/double' }, ...POOL.slice(1)]
      const { ctx, course, teacher, student, enrol, listed, view, see, answer, rightAnswers, draft } = await setUp({
        exercises,
        drawCount: 2,
      })
      const draws = new Set<string>()
      for (let count = 0; count < 12; count++) draws.add((await listed(await enrol('student'))).join())
      expect(draws.size).toBeGreaterThan(2)

      const [first, code, second] = await listed()
      expect([code, await listed()]).toEqual(['practice/double', [first, code, second]])
      const undrawn = POOL.find(({ id }) => id !== first && id !== second)!.id
      await refused(see(student, undrawn), 'not-found')
      await refused(answer({ sum: '1' }, student, undrawn), 'not-found')
      await refused(draft({ sum: '1' }, 0, undrawn), 'not-found')

      await answer(await rightAnswers(student, first), student, first)
      expect((await view()).score).toMatchObject({ points: 2, maxPoints: 14 })
      const theirs = (await getGrades(ctx, teacher, { course, userId: student.id })).assignments[1]
      expect(theirs.score).toMatchObject({ points: 2, maxPoints: 14 })
      expect(theirs.exercises.filter(({ score }) => score.unscored === 'undrawn')).toHaveLength(2)
      expect((await getGradebook(ctx, teacher, { course })).assignments[1].maxPoints).toBe(14)
    })

    it('keeps a draw when the list is edited, and adds to it only while the student can answer', async () => {
      world.setTime('2030-01-01T12:00Z')
      const { ctx, ref, teacher, student, listed, view, edit, answer, rightAnswers } = await setUp({
        exercises: POOL.slice(0, 3),
        drawCount: 2,
        closesAt: '2030-01-02T12:00Z',
      })
      const without = (...gone) => POOL.filter(({ id }) => !gone.includes(id))
      const [first, second] = await listed()
      await answer(await rightAnswers(student, first), student, first)
      await edit({ exercises: POOL.toReversed() })
      expect(await listed()).toEqual([first, second])
      await edit({ exercises: without(second) })
      const [, replacement] = await listed()
      expect(await listed()).toEqual([first, expect.not.stringMatching(second)])

      world.setTime('2030-01-03T12:00Z')
      const form = { ...(await openForm(ctx, teacher, ref)), exercises: without(second, replacement) }
      expect(await previewOf(updateFromForm(ctx, teacher, form))).toBeTruthy()
      expect((await view()).score).toMatchObject({ points: 2, maxPoints: 4 })
      await edit({ exercises: without(second, replacement) })
      expect(await listed()).toEqual([first])
      expect((await view()).score).toMatchObject({ points: 4, maxPoints: 4 })
    })

    it('takes nobody’s work away when drawing begins later, and refuses what does not go together', async () => {
      const { student, listed, edit, answer, draft } = await setUp({ exercises: POOL })
      await answer({ sum: '1' }, student, 'quiz/c')
      await draft({ sum: '1' }, 0, 'quiz/d')
      await edit({ drawCount: 1 })
      expect(await listed()).toEqual(['quiz/c', 'quiz/d'])
      const cases = [
        [{ drawCount: 5 }, { drawCount: 'tooFewQuestions' }],
        [{ exercises: [...POOL, { id: EVERY }] }, { drawCount: 'unequalQuestions' }],
        [{ practice: true }, { practice: 'practiceIsNoExam' }],
      ]
      for (const [change, fieldKeys] of cases)
        await expect(edit(change)).rejects.toMatchObject({ details: { fieldKeys } })
      await edit({ exercises: [...POOL, { id: EVERY }], drawCount: 5 })
      expect(await listed()).toHaveLength(5)
    })

    it('gives a team one draw and one variant, and keeps what its members answered alone', async () => {
      const made = await setUp({ exercises: POOL, drawCount: 1, teamSize: 5 })
      const { ctx, ref, teacher, student, enrol, listed, view, see, edit, answer, rightAnswers } = made
      const [own] = await listed()
      let other = student
      while ((await listed(other))[0] === own) other = await enrol('student')
      const [theirs] = await listed(other)
      const team = (...members) => makeTeam(ctx, teacher, { ...ref, members: members.map(({ id }) => id) })
      const before = await see(student, own)

      await team(student, other)
      expect([await listed(other), await see(other, own)]).toEqual([[own], before])
      await leaveTeam(ctx, other, ref)
      expect([await listed(), await listed(other)]).toEqual([[own], [theirs]])

      await answer(await rightAnswers(student, own), student, own)
      await answer(await rightAnswers(other, theirs), other, theirs)
      const newcomer = await enrol('student')
      await team(student, other, newcomer)
      expect([await listed(), await listed(other), await listed(newcomer)]).toEqual(Array(3).fill([own, theirs]))
      expect((await view(newcomer)).score.percent).toBe(100)
      await edit({ drawCount: 3 })
      expect(await listed()).toHaveLength(3)
      expect([await listed(other), await listed(newcomer)]).toEqual(Array(2).fill(await listed()))
    })

    it('hands saved answers in when an exam’s time is up, once, and not over a finished answer', async () => {
      world.setTime('2030-01-01T12:00Z')
      const exam = { exercises: [...POOL, { id: EVERY }], timeLimitMinutes: 10, scoring: 'last', attemptLimit: 2 }
      const { ctx, ref, at, teacher, student, see, answer, rightAnswers, draft, grade, view } = await setUp(exam)
      await refused(see(), 'exam-not-started')
      await startExam(ctx, student, ref)
      const right = (name) => rightAnswers(student, `quiz/${name}`)
      await answer(await right('b'), student, 'quiz/b')
      for (const sum of ['1', '2']) await answer({ sum }, student, 'quiz/c')
      await answer({ sum: '1' }, student, 'quiz/d')
      world.setTime('2030-01-01T12:09Z')
      await draft({ sum: '1 +' }, 0, 'quiz/b')
      for (const name of ['a', 'c', 'd']) await draft(await right(name), 0, `quiz/${name}`)
      await draft({ load: '1/', pairs: 'C(n,2)/m' })

      async function outcome() {
        await Promise.all([collectAnswers(ctx), collectAnswers(ctx)])
        for (const { id } of await ctx.db.submission.findMany({ where: { userId: student.id } })) await grade(id)
        return (await view()).exercises.map(({ score }) => `${score.points} in ${score.attempts}`)
      }
      expect(await outcome()).toEqual(['0 in 0', '2 in 1', '0 in 2', '0 in 1', '0 in 0'])
      world.setTime('2030-01-01T12:11Z')
      await refused(draft({ sum: '5' }, 1, 'quiz/a'), 'assignment-closed')
      expect(await outcome()).toEqual(['2 in 1', '2 in 1', '0 in 2', '2 in 2', '1 in 1'])
      expect((await listSubmissions(ctx, student, at()))[0].receivedAt).toEqual(new Date('2030-01-01T12:09Z'))

      await reopenExam(ctx, teacher, { ...ref, userId: student.id, minutes: 5 })
      await draft(await rightAnswers(), 1)
      world.setTime('2030-01-01T12:17Z')
      expect(await outcome()).toEqual(['2 in 1', '2 in 1', '0 in 2', '2 in 2', '10 in 2'])
    })

    it('hands in a save that came in time but was stored during the collection, and what a reopening allows', async () => {
      world.setTime('2031-01-01T12:00Z')
      const exam = { exercises: POOL.slice(0, 2), timeLimitMinutes: 10, scoring: 'last', attemptLimit: 2 }
      const { ctx, ref, at, teacher, student, answer, draft, view } = await setUp(exam)
      const attempts = async () => (await view()).exercises.map(({ score }) => score.attempts)
      await startExam(ctx, student, ref)
      await answer({ sum: '1' }, student, 'quiz/a')
      world.setTime('2031-01-01T12:09Z')
      await draft({ sum: '2' }, 0, 'quiz/a')

      world.setTime('2031-01-01T12:11Z')
      const { questions } = ctx.grader
      const slowSave = { ...at('quiz/b'), language: 'answers', source: '{"sum":"3"}', revision: 0 }
      const reading = vi.spyOn(questions, 'grade').mockImplementationOnce(async (request) => {
        reading.mockRestore()
        await saveDraft(ctx, student, slowSave, new Date('2031-01-01T12:10Z'))
        return questions.grade(request)
      })
      await collectAnswers(ctx)
      await collectAnswers(ctx)
      expect(await attempts()).toEqual([2, 1])

      await reopenExam(ctx, teacher, { ...ref, userId: student.id, minutes: 1 })
      world.setTime('2031-01-01T12:11:30Z')
      await draft({ sum: '4' }, 1, 'quiz/a')
      world.setTime('2031-01-01T12:13Z')
      await collectAnswers(ctx)
      expect(await attempts()).toEqual([2, 1])
      await setExtension(ctx, teacher, { ...ref, userId: student.id, extraAttempts: 1 })
      await reopenExam(ctx, teacher, { ...ref, userId: student.id, minutes: 1 })
      world.setTime('2031-01-01T12:15Z')
      await collectAnswers(ctx)
      expect(await attempts()).toEqual([3, 1])
    })
  },
  ['postgresql'],
)
