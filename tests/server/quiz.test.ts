import { expect, it } from 'vitest'
import { setExtension } from '../../server/coursework/assignments/extensions'
import { getNewsStamp } from '../../server/coursework/assignments/get-news-stamp'
import { listExamLeaks } from '../../server/coursework/assignments/list-exam-leaks'
import { checkPractice, getPractice } from '../../server/coursework/questions/practice'
import { createSubmission } from '../../server/coursework/submissions/create-submission'
import { getSubmission } from '../../server/coursework/submissions/get-submission'
import { getSubmittedQuestion } from '../../server/coursework/submissions/get-submitted-question'
import { makeTeam } from '../../server/coursework/teams/assign-teams'
import { getQuestion, getQuestionState } from '../../server/grades/overview/get-question'
import { personalData } from '../../server/operations/privacy/personal-data'
import { onEachDatabase } from '../support/context'
import { refused } from '../support/course'
import { EVERY, packWith, POOL, setUpQuiz, SUM, sumFiles } from '../support/quiz'
import { EVERY_KIND, quizManifest, quizPack } from '../support/quiz-pack'

onEachDatabase(
  (world) => {
    const setUp = (fields = {}) => setUpQuiz(world, fields)

    it('gives each student and each assignment numbers and ids of its own, and grades every kind of field', async () => {
      const { ctx, course, student, enrol, assign, see, answer, rightAnswers, view } = await setUp()
      const [own, again] = await Promise.all([see(), see()])
      expect(again).toEqual(own)
      const other = await see(await enrol('student'))
      await assign('second', {})
      const second = await getQuestion(ctx, student, { course, assignment: 'second', exercise: EVERY })
      expect(new Set([own, other, second.question].map(({ statement }) => statement)).size).toBe(3)
      expect(new Set([own, other, second.question].map(({ fields }) => JSON.stringify(fields[5]))).size).toBe(3)

      expect((await answer({ pairs: 'C(n,2)/m' })).report).toMatchObject({ verdict: 'wrong-answer', points: 1 })
      expect((await answer(await rightAnswers())).report).toMatchObject({ verdict: 'accepted', points: 10 })
      expect((await view()).score).toMatchObject({ points: 10, maxPoints: 10 })
    })

    it('refuses an unreadable answer at no cost, and says nothing of the other fields', async () => {
      const { ctx, student, at, answer, rightAnswers, view } = await setUp({ attemptLimit: 1 })
      const right = await rightAnswers()
      const refusalOf = (answers) => answer(answers).catch(({ code, message, details }) => ({ code, message, details }))
      const refusal = await refusalOf({ ...right, load: '1/0' })
      expect(refusal.code).toBe('unreadable-answer')
      expect(Object.keys(refusal.details.fields)).toEqual(['load'])
      expect(await refusalOf({ pairs: 'n', load: '1/0' })).toEqual(refusal)
      await refused(createSubmission(ctx, student, { ...at(), language: 'python', source: '' }), 'language-not-allowed')
      expect((await view()).exercises[0].score.attempts).toBe(0)
      await answer(right)
      await refused(answer({ load: '1/0' }), 'no-attempts-left')
    })

    // This is too large to compare only if the guess is right: a wrong one differs at n = 2 already.
    const probe = (guess) => `${guess} + 0*2^2^n`

    it('tells a right guess from a wrong one by no refusal of what cannot be read', async () => {
      const { answer } = await setUp({ attemptLimit: 1 })
      const fieldsRefused = (guess) =>
        answer({ pairs: probe(guess), load: '1/0' }).catch(({ details }) => Object.keys(details.fields))
      for (const guess of ['C(n,2)/m', 'n', 'C(n,2)/m', 'n']) expect(await fieldsRefused(guess)).toEqual(['load'])
    })

    it.each([
      [{ attemptLimit: 1 }, 'compile-error'],
      [{ holdFeedback: true, closesAt: '2099-01-01T12:00Z' }, null],
      [{}, 'unreadable-answer'],
    ])('refuses what cannot be compared three times for free, and under %j then gives %s', async (settings, fourth) => {
      const { answer } = await setUp(settings)
      const send = (guess) =>
        answer({ pairs: probe(guess), cost: '-n' }).then(
          ({ verdict }) => verdict,
          ({ code }) => code,
        )
      for (const guess of ['n', 'm', 'nm']) expect(await send(guess)).toBe('unreadable-answer')
      expect(await send('C(n,2)/m')).toBe(fourth)
    })

    it('takes no answers from a page that shows an earlier question, or the numbers from before a team', async () => {
      const made = await setUp({ exercises: [POOL[0]], teamSize: 2 })
      const { ctx, ref, at, teacher, student, enrol, install, answer, view } = made
      const stampNow = async () => (await getQuestion(ctx, student, at('quiz/a'))).stamp
      const send = (stamp) =>
        createSubmission(ctx, student, { ...at('quiz/a'), language: 'answers', source: '{"sum":"1"}', stamp })
      const [first, news] = [await stampNow(), await getNewsStamp(ctx, student, ref)]
      await install(packWith(sumFiles('a', SUM, 'Add just one to {{n}}.')))
      expect(await getNewsStamp(ctx, student, ref)).not.toBe(news)
      await refused(send(first), 'question-changed')
      expect((await view()).exercises[0].score.attempts).toBe(0)

      const alone = await stampNow()
      const other = await enrol('student')
      await answer({ sum: '2' }, other, 'quiz/a')
      await makeTeam(ctx, teacher, { ...ref, members: [other.id, student.id] })
      await refused(send(alone), 'question-changed')
      await send(await stampNow())
      expect((await view()).exercises[0].score.attempts).toBe(2)
    })

    it('shows no answer, name or message of a question before the settings allow it', async () => {
      world.setTime('2030-01-01T12:00Z')
      const settings = { closesAt: '2030-01-02T12:00Z', holdFeedback: true, releaseSolutions: true }
      const { ctx, ref, at, teacher, student, enrol, see, answer, view, firstPack } = await setUp(settings)
      const slow = await enrol('student')
      await setExtension(ctx, teacher, { ...ref, userId: slow.id, closesAt: '2030-01-04T12:00Z' })
      const { steps } = (await see()).fields[4]
      const falseStep = steps.find(({ text }) => text === 'Or so.').id
      const m = /m = (\d)/.exec((await see()).statement)![1]
      const { id } = await answer({ load: `${m}/4`, pairs: 'n', cost: 'n', proof: [falseStep], name: 'chaining' })
      const scope = { userId: student.id, withheld: [], unopened: [], staffNotes: false }
      const everything = async () =>
        JSON.stringify([
          await see(),
          await view(),
          await getQuestionState(ctx, student, at()),
          await getSubmission(ctx, student, { id }),
          await getSubmittedQuestion(ctx, student, { id }),
          await personalData.submissions(ctx, scope),
        ])
      const SECRETS = /secret|linear probing|n\(n-1\)|n\^2|"expected"|"params":\{"m"/i

      expect(await getSubmission(ctx, student, { id })).toMatchObject({
        report: null,
        exercise: { messages: { pl: {} } },
      })
      expect(JSON.stringify(await getSubmission(ctx, student, { id }))).not.toContain('Podziel')
      expect(await everything()).not.toMatch(SECRETS)
      world.setTime('2030-01-03T12:00Z')
      const { report, exercise } = await getSubmission(ctx, student, { id })
      expect(exercise.messages.pl).toEqual({ inverted: 'Podziel.' })
      expect(await everything()).not.toMatch(SECRETS)
      // The report's seed gives neither the numbers nor the ids to whoever has the pack.
      const request = { pack: await firstPack, question: EVERY, seed: report!.seed }
      const guess = await ctx.grader.questions.show({ ...request, params: await ctx.grader.questions.draw(request) })
      expect(guess.statement).not.toBe((await see()).statement)
      expect(JSON.stringify(guess)).not.toContain(falseStep)
      world.setTime('2030-01-05T12:00Z')
      expect((await see()).solution!.text).toContain('secret load')
    })

    it('keeps the numbers across a pack update, and takes a corrected key in a regrade', async () => {
      const { install, see, answer, regrade, student, view } = await setUp({ exercises: [POOL[0]] })
      const n = Number(/\d+/.exec((await see(student, 'quiz/a')).statement)![0])
      expect((await answer({ sum: `${n + 2}` }, student, 'quiz/a')).points).toBe(0)
      const corrected = SUM.replace('n + 1', 'n + 2').replace('10 + ', '5000000 + ')
      await install(packWith(sumFiles('a', corrected, 'Add two to {{n}}.')))
      expect((await see(student, 'quiz/a')).statement).toBe(`Add two to ${n}.`)
      await regrade()
      expect((await view()).score.points).toBe(2)
    })

    it.each([
      [
        'has other params',
        SUM.replace('({ n: ', '({ step: 5, n: ').replace('({ n }) => n + 1', '({ n, step = 7 }) => n + step'),
      ],
      [
        'rules the numbers out',
        SUM.replace('params:', 'where: ({ n }) => n > 2e6, params:')
          .replace('10 + ', '3e6 + ')
          .replace('n + 1', 'n + 9'),
      ],
      ['has another field', SUM.replace("id: 'sum'", "id: 'total'")],
    ])('leaves a student with their version where the new one %s', async (_, code) => {
      const { ctx, at, install, enrol, see, answer, rightAnswers, regrade, student, view } = await setUp({
        exercises: [POOL[0]],
        scoring: 'last',
      })
      const [before, right] = [await see(student, 'quiz/a'), await rightAnswers(student, 'quiz/a')]
      await answer(right, student, 'quiz/a')
      await install(packWith(sumFiles('a', code, 'Something else with {{n}}.')))
      await regrade()
      expect((await view()).score.points).toBe(2)
      expect(await getQuestion(ctx, student, at('quiz/a'))).toMatchObject({ question: before, outdated: true })
      expect((await answer(right, student, 'quiz/a')).verdict).toBe('accepted')
      expect((await see(await enrol('student'), 'quiz/a')).statement).toContain('Something else')
    })

    it('keeps a draft’s step that a new version drops, and a question that it drops', async () => {
      const { install, see, draft, enrol } = await setUp()
      const idle = await enrol('student')
      await see(idle)
      const { steps } = (await see()).fields[4]
      await draft({ proof: [steps.find(({ text }) => text === 'Or so.').id] })
      await install(packWith({ 'every/question.ts': EVERY_KIND.replace(/ +secretFalse.*\n/, '') }))
      expect([(await see()).fields[4].steps.length, (await see(idle)).fields[4].steps.length]).toEqual([3, 2])
      const given = await install(quizPack({ 'pack.json': quizManifest({ questions: ['a'] }), ...sumFiles('a') }))
      expect(given).toMatchObject({ exercises: 0, questions: 1 })
      expect((await see(idle)).fields[4].steps).toHaveLength(2)
    })

    it('gives practice new numbers and solutions, but none while the question is graded elsewhere', async () => {
      world.setTime('2030-01-01T12:00Z')
      const { ctx, ref, at, course, teacher, student, assign, answer, view } = await setUp({ practice: true })
      const round = (round) => getPractice(ctx, student, { ...at(), round })
      const { question, version } = await round(1)
      expect((await round(1)).question).toEqual(question)
      expect((await round(2)).question!.statement).not.toBe(question!.statement)
      const check = () =>
        checkPractice(ctx, student, { ...at(), round: 1, version, source: JSON.stringify(question!.solution!.answers) })
      expect((await check()).report.verdict).toBe('accepted')
      await refused(answer({}), 'practice-only')
      expect((await view()).score.maxPoints).toBe(0)
      await refused(getPractice(ctx, student, { course, exercise: EVERY, round: 1 }), 'forbidden')

      await assign('graded', { opensAt: '2030-01-02T12:00Z', closesAt: '2030-01-03T12:00Z' })
      expect(await listExamLeaks(ctx, teacher, ref)).toMatchObject([{ exam: 'graded', other: 'quiz', practice: true }])
      world.setTime('2030-01-02T13:00Z')
      expect((await round(1)).question).toBeNull()
      await refused(check(), 'practice-paused')
      await refused(getPractice(ctx, student, { ...at(), assignment: 'graded', round: 1 }), 'not-found')
      world.setTime('2030-01-03T13:00Z')
      expect((await round(1)).question).toEqual(question)
    })

    it('keeps a released solution back while another assignment grades the question', async () => {
      world.setTime('2030-01-03T12:00Z')
      const { ctx, at, student, assign } = await setUp({ closesAt: '2030-01-02T12:00Z', releaseSolutions: true })
      expect((await getQuestion(ctx, student, at())).question.solution).toBeDefined()
      await assign('retake', {})
      const { question, solutionWaits } = await getQuestion(ctx, student, at())
      expect([question.solution, solutionWaits]).toEqual([undefined, true])
    })
  },
  ['postgresql'],
)
