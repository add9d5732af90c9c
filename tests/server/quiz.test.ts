import { expect, it } from 'vitest'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { reopenExam } from '../../server/coursework/assignments/exam-clocks'
import { setExtension } from '../../server/coursework/assignments/extensions'
import { listExamLeaks } from '../../server/coursework/assignments/list-exam-leaks'
import { startExam } from '../../server/coursework/assignments/start-exam'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { givePack } from '../../server/coursework/packs/give-pack'
import { showQuestion } from '../../server/coursework/packs/pack-questions'
import { checkPractice, getPractice } from '../../server/coursework/questions/practice'
import { variantOf } from '../../server/coursework/questions/variants'
import { collectAnswers } from '../../server/coursework/submissions/collect-answers'
import { createSubmission } from '../../server/coursework/submissions/create-submission'
import { getSubmission } from '../../server/coursework/submissions/get-submission'
import { getSubmittedQuestion } from '../../server/coursework/submissions/get-submitted-question'
import { listSubmissions } from '../../server/coursework/submissions/list-submissions'
import { makeTeam } from '../../server/coursework/teams/assign-teams'
import { leaveTeam } from '../../server/coursework/teams/invitations'
import { saveDraft } from '../../server/coursework/work/save-draft'
import { updateFromForm } from '../../server/grades/edits/assignment-edits'
import { getAssignment } from '../../server/grades/overview/get-assignment'
import { getGrades } from '../../server/grades/overview/get-grades'
import { getQuestion, getQuestionState } from '../../server/grades/overview/get-question'
import { applyRegrade } from '../../server/grades/regrade/apply-regrade'
import { regradeSubmission } from '../../server/grades/regrade/regrade-submission'
import { startRegrade } from '../../server/grades/regrade/start-regrade'
import { getGradebook } from '../../server/grades/scores/get-gradebook'
import { personalData } from '../../server/operations/privacy/personal-data'
import { onEachDatabase } from '../support/context'
import { makeCourse, refused } from '../support/course'
import { EVERY_KIND, quizManifest, quizPack } from '../support/quiz-pack'
import { openForm, previewOf } from '../support/staff-edits'

const EVERY = 'quiz/every'
const SUMS = ['a', 'b', 'c', 'd']
const POOL = SUMS.map((name) => ({ id: `quiz/${name}` }))

const SUM = `import { question } from 'pigeonhole/kit'
export default question({ title: 'A sum', difficulty: 'easy', params: (random) => ({ n: 10 + random.int(0, 1000000) }) })
  .number({ id: 'sum', title: 'The sum', points: 2, answer: ({ n }) => n + 1 })
`

const sumFiles = (name: string, code = SUM, statement = 'Add one to {{n}}.') => ({
  [`${name}/question.ts`]: code,
  [`${name}/statement.en.md`]: statement,
  [`${name}/solution.en.md`]: 'The secret is to count.',
})

const packWith = (changes = {}) =>
  quizPack({
    'pack.json': quizManifest({ questions: ['every', ...SUMS] }),
    'every/messages.pl.json': JSON.stringify({ inverted: 'Podziel.', 'proof.secretFalse.feedback': 'secret powód' }),
    ...Object.assign({}, ...SUMS.map((name) => sumFiles(name))),
    ...changes,
  })

let firstPack: ReturnType<typeof packWith>

onEachDatabase(
  (world) => {
    async function setUp(fields = {}) {
      const { ctx } = world
      const made = await makeCourse(ctx)
      const { course, teacher, student } = made
      const install = async (bundle) => givePack(ctx, null, { course, origin: 'test', bundle: await bundle })
      await install((firstPack ??= packWith()))
      const assign = (slug, more) =>
        createAssignment(ctx, teacher, { course, slug, title: slug, exercises: [{ id: EVERY }], ...more })
      await assign('quiz', fields)
      const ref = { course, assignment: 'quiz' }
      const at = (exercise = EVERY) => ({ ...ref, exercise })
      const see = async (who = student, exercise = EVERY) => (await getQuestion(ctx, who, at(exercise))).question
      const source = (answers) => ({ language: 'answers', source: JSON.stringify(answers) })

      async function rightAnswers(who = student, exercise = EVERY) {
        const where = { exercise, assignment: { slug: 'quiz', courseId: made.courseId } }
        const item = await ctx.db.assignmentItem.findFirstOrThrow({ where })
        return (await showQuestion(ctx, await variantOf(ctx, item, who.id), { reveal: true })).solution!.answers
      }
      async function answer(answers, who = student, exercise = EVERY) {
        const { id } = await createSubmission(ctx, who, { ...at(exercise), ...source(answers) })
        await made.grade(id)
        return getSubmission(ctx, who, { id })
      }
      async function regrade() {
        const id = (await startRegrade(ctx, teacher, ref))!
        for (const { submissionId } of await ctx.db.regradeEntry.findMany({ where: { regradeId: id } })) {
          await regradeSubmission(ctx, { id: 'test', grader: ctx.grader, stopping: false }, submissionId)
        }
        await applyRegrade(ctx, teacher, { ...ref, id })
      }
      return {
        ...made,
        ctx,
        ref,
        at,
        install,
        assign,
        see,
        rightAnswers,
        answer,
        regrade,
        draft: (answers, revision = 0, exercise = EVERY, who = student) =>
          saveDraft(ctx, who, { ...at(exercise), ...source(answers), revision }),
        view: (who = student) => getAssignment(ctx, who, ref),
        listed: async (who = student) => (await getAssignment(ctx, who, ref)).exercises.map(({ id }) => id),
        edit: (changes) => updateAssignment(ctx, teacher, { ...ref, withdraw: true, ...changes }),
      }
    }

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

    it('shows no answer, name or message of a question before the settings allow it', async () => {
      world.setTime('2030-01-01T12:00Z')
      const settings = { closesAt: '2030-01-02T12:00Z', holdFeedback: true, releaseSolutions: true }
      const { ctx, ref, at, teacher, student, enrol, see, answer, view } = await setUp(settings)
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
      await install(quizPack({ 'pack.json': quizManifest({ questions: ['a'] }), ...sumFiles('a') }))
      expect((await see(idle)).fields[4].steps).toHaveLength(2)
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
