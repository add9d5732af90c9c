import { expect, it } from 'vitest'
import { handInAnswer } from '../../server/coursework/submissions/answers'
import { keepReplacedDraft, listReplacedDrafts } from '../../server/coursework/work/replaced-drafts'
import { getAssignment } from '../../server/grades/overview/get-assignment'
import { exportPerson } from '../../server/operations/privacy/export-person'
import { isSolved, isStarted, nextExercise } from '../../ui/home/agenda'
import { onEachDatabase } from '../support/context'
import { makeCourse, refused, RIGHT } from '../support/course'

onEachDatabase((world) => {
  it('keeps the newest replaced drafts, once each, for their owner alone', async () => {
    const { ctx } = world
    const { ref, student, enrol } = await makeCourse(ctx)
    const draft = { ...ref, language: 'python' }
    const keep = (source: string, fields = {}) =>
      keepReplacedDraft(ctx, student, { ...draft, source, reason: 'upload', ...fields })
    const kept = async (actor = student) => (await listReplacedDrafts(ctx, actor, draft)).map(({ source }) => source)

    for (const source of ['one\0\ud800', 'two', 'two', 'one\0\ud800']) await keep(source)
    await keep('another language', { language: 'typescript' })
    expect(await kept()).toEqual(['one\0\ud800', 'two'])
    expect(await kept(await enrol('student'))).toEqual([])
    expect((await exportPerson(ctx, student)).replacedDrafts).toContainEqual(
      expect.objectContaining({ source: 'two', language: 'python', reason: 'upload' }),
    )

    for (let number = 1; number <= 21; number++) await keep(`${number}`)
    expect(await kept()).toEqual(Array.from({ length: 20 }, (_, index) => `${21 - index}`))
    for (const letter of 'abcde') await keep(letter.repeat(250_000))
    expect((await kept()).map(([letter]) => letter)).toEqual(['e', 'd', 'c', 'b'])

    await refused(keep('x'.repeat(300_000)), 'source-too-large')
    await refused(keep('no question is asked', { language: 'markdown' }), 'language-not-allowed')
  })

  it.each([{}, { holdFeedback: true, closesAt: '2099-01-01T00:00Z' }])(
    'counts a written answer in a student’s progress, under %j',
    async (fields) => {
      const { ctx } = world
      const exercises = [{ id: 'practice/double', question: 'Why?', rubric: [{ id: 'a', title: 'A', points: 2 }] }]
      const { ref, student, enrol, submitAndGrade } = await makeCourse(ctx, { exercises, ...fields })

      await submitAndGrade(student, RIGHT)
      const unanswered = await getAssignment(ctx, student, ref)
      expect(nextExercise(unanswered)?.score.answer).toBe('missing')
      expect(isSolved(unanswered.exercises[0])).toBe(false)
      await handInAnswer(ctx, student, { ...ref, text: 'Because.' })
      const answered = await getAssignment(ctx, student, ref)
      expect(answered.exercises[0].score.answer).toBe('received')
      expect(nextExercise(answered)).toBeUndefined()

      const writer = await enrol('student')
      await handInAnswer(ctx, writer, { ...ref, text: 'The proof first.' })
      expect(isStarted(nextExercise(await getAssignment(ctx, writer, ref))!)).toBe(true)
    },
  )
})
