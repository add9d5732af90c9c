import { randomUUID } from 'node:crypto'
import { expect, it } from 'vitest'
import type { FixedPart } from '../../grader/fixed-question'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { deleteAssignment } from '../../server/coursework/assignments/delete-assignment'
import { startExam } from '../../server/coursework/assignments/start-exam'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { getFixedQuestion, listQuestions } from '../../server/coursework/fixed-questions/list-questions'
import { createQuestion, deleteQuestion, updateQuestion } from '../../server/coursework/fixed-questions/save-question'
import { tryQuestion } from '../../server/coursework/fixed-questions/try-question'
import { givePack } from '../../server/coursework/packs/give-pack'
import { collectAnswers } from '../../server/coursework/submissions/collect-answers'
import { saveDraft } from '../../server/coursework/work/save-draft'
import { getDashboard } from '../../server/grades/dashboards/get-dashboard'
import { getHelpLists } from '../../server/grades/dashboards/get-help-lists'
import { getMistakes } from '../../server/grades/dashboards/get-mistakes'
import { getStatistics } from '../../server/grades/dashboards/get-statistics'
import { getQuestion } from '../../server/grades/overview/get-question'
import { applyRegrade } from '../../server/grades/regrade/apply-regrade'
import { getRegrade } from '../../server/grades/regrade/get-regrade'
import { regradeSubmission } from '../../server/grades/regrade/regrade-submission'
import { startRegrade } from '../../server/grades/regrade/start-regrade'
import { getStudentVariant } from '../../server/grades/review/get-student-variant'
import { getSimilarity } from '../../server/grades/similarity/get-similarity'
import { deleteSampleCourse } from '../../server/operations/sample/delete-sample-course'
import type { Actor } from '../../server/people/access'
import { copyCourse } from '../../server/people/courses/copy-course'
import { onEachDatabase, type World } from '../support/context'
import { makeCourse, refused } from '../support/course'
import { CHOICE, fixedQuestion, GROWTH, mistake, NUMBER, option, ORDER, step } from '../support/fixed-question'
import { EVERY_KIND, quizPack } from '../support/quiz-pack'

const ID = 'course_questions/hashing'

function suite(world: World) {
  async function withQuiz(exercise: string, prepare: (course: string, teacher: Actor) => Promise<unknown>) {
    const { ctx } = world
    const made = await makeCourse(ctx)
    const { course, teacher } = made
    await prepare(course, teacher)
    await createAssignment(ctx, teacher, { course, slug: 'quiz', title: 'Quiz', exercises: [{ id: exercise }] })
    const ref = { course, assignment: 'quiz', exercise }
    const fieldsOf = async (actor: Actor) => (await getQuestion(ctx, actor, ref)).question.fields

    /** Options and steps are given by their texts. */
    async function sourceOf(actor: Actor, typed: Record<string, string | string[]>) {
      const answers = (await fieldsOf(actor)).map((field) => {
        const items = field.kind === 'choice' ? field.options : field.kind === 'order' ? field.steps : null
        const given = typed[field.name]
        const idOf = (text: string) => items!.find((item) => item.text.startsWith(text))!.id
        return [field.name, items && given ? [given].flat().map(idOf) : given]
      })
      return JSON.stringify(Object.fromEntries(answers))
    }
    const send = (actor: Actor, source: string) => made.submitAndGrade(actor, source, { ...ref, language: 'answers' })

    async function previewRegrade() {
      const regradeId = (await startRegrade(ctx, teacher, ref))!
      for (const { submissionId } of await ctx.db.regradeEntry.findMany({ where: { regradeId } })) {
        await regradeSubmission(ctx, { id: 'test', grader: ctx.grader, stopping: false }, submissionId)
      }
      const { open, unfit } = await getRegrade(ctx, teacher, ref)
      const changes = open!.changes!.map(({ student, before, after }) => [student.id, before.points, after.points])
      return { changes, unfit, apply: () => applyRegrade(ctx, teacher, { ...ref, id: regradeId }) }
    }
    const answer = async (actor: Actor, typed: Parameters<typeof sourceOf>[1]) =>
      send(actor, await sourceOf(actor, typed))
    return { ...made, ctx, ref, fieldsOf, sourceOf, send, answer, previewRegrade }
  }

  async function withFixed(parts?: FixedPart[]) {
    const { ctx } = world
    const made = await withQuiz(ID, (course, teacher) =>
      createQuestion(ctx, teacher, { course, ...fixedQuestion(parts) }),
    )
    const named = { course: made.course, name: 'hashing' }
    const edit = (changed: FixedPart[]) => updateQuestion(ctx, made.teacher, { ...named, ...fixedQuestion(changed) })
    return { ...made, named, edit }
  }

  const install = async (course: string, code = EVERY_KIND) =>
    givePack(world.ctx, null, { course, bundle: await quizPack({ 'every/question.ts': code }), origin: 'test' })

  it('grades every kind of part, in the preview and for a student, and refuses what cannot be read', async () => {
    const { ctx, course, teacher, student, answer, send } = await withFixed()
    const typed = { numberpart: '75%', formulapart: 'C(n,2)/m', growthpart: 'Θ(n lg n + n)' }
    const answers = { ...typed, choicepart: 'sortedlist', orderpart: ['firststep', 'secondstep', 'thirdstep'] }
    const tried = await tryQuestion(ctx, teacher, { course, question: fixedQuestion(), answers })
    expect(tried).toMatchObject({ points: 7, maxPoints: 8 })
    expect(tried.checks[0].message).toBe('That takes $\\log n$.')

    const id = await answer(student, { ...typed, choicepart: 'Chaining', orderpart: ['First', 'Second', 'Third'] })
    expect(await ctx.db.submission.findUnique({ where: { id } })).toMatchObject({ verdict: 'accepted', points: 8 })
    await refused(send(student, '{"choicepart": "nosuchid"}'), 'unreadable-answer')
    await refused(send(student, '{"nosuchpart": "1"}'), 'unreadable-answer')
  })

  it('hands in an exam’s draft that answers a part which has since been removed', async () => {
    world.setTime('2030-01-01T12:00Z')
    const { ctx, ref, teacher, student, answer, edit } = await withFixed([NUMBER, GROWTH])
    await updateAssignment(ctx, teacher, { ...ref, timeLimitMinutes: 10, scoring: 'last' })
    await startExam(ctx, student, ref)
    await answer(student, { numberpart: '1' })
    world.setTime('2030-01-01T12:05Z')
    const source = JSON.stringify({ numberpart: '3/4', growthpart: 'n' })
    await saveDraft(ctx, student, { ...ref, language: 'answers', source, revision: 0 })
    await edit([NUMBER])
    world.setTime('2030-01-01T12:11Z')
    await collectAnswers(ctx)
    expect(await ctx.db.submission.count({ where: { userId: student.id } })).toBe(2)
  })

  it('refuses a faulty key at its field, and a stale tab’s edit of what another has changed', async () => {
    const { ctx, courseId, teacher, named, edit } = await withFixed([NUMBER])
    await expect(edit([{ ...NUMBER, mistakes: [mistake('sameslip', '6/8')] }])).rejects.toMatchObject({
      details: { fieldKeys: { 'parts.numberpart.mistakes.sameslip.answer': 'mistakeIsRight' } },
    })

    const saved = { ...(await getFixedQuestion(ctx, teacher, named)).question }
    await edit([{ ...NUMBER, answer: '1/2' }])
    const stale = (fields: object) => updateQuestion(ctx, teacher, { ...named, ...saved, ...fields, saved })
    await refused(stale({ parts: [{ ...NUMBER, answer: '1/3' }] }), 'changed-meanwhile')
    await stale({ title: 'Load' })
    expect((await getFixedQuestion(ctx, teacher, named)).question).toMatchObject({
      title: 'Load',
      parts: [{ answer: '1/2' }],
    })

    const where = { courseId, action: { startsWith: 'question.' } }
    const audit = await ctx.db.auditEntry.findMany({ where, orderBy: { sequence: 'asc' } })
    expect(audit.map(({ action, detailsJson }) => [action, JSON.parse(detailsJson)])).toEqual([
      ['question.created', { exercise: ID, title: 'Hashing' }],
      ['question.changed', { exercise: ID, keyChanged: true }],
      ['question.changed', { exercise: ID, title: ['Hashing', 'Load'], keyChanged: false }],
    ])
  })

  it('keeps answers’ meaning and the shuffle through an edit, and regrades a corrected key', async () => {
    const made = await withFixed([CHOICE, NUMBER, ORDER])
    const { ctx, course, teacher, student, edit, answer, fieldsOf } = made
    const other = await made.enrol('student')
    const orderpart = ['First', 'Second', 'Third']
    await answer(student, { choicepart: 'A sorted', numberpart: '1', orderpart })
    await answer(other, { choicepart: 'Chaining', numberpart: '3/4', orderpart })
    const toRegrade = async () => (await listQuestions(ctx, teacher, { course }))[0].uses[0].toRegrade
    const before = await fieldsOf(student)
    const stalePage = await made.sourceOf(other, { choicepart: 'Chaining' })

    await edit([
      { ...CHOICE, options: CHOICE.options.toReversed() },
      NUMBER,
      { ...ORDER, steps: ORDER.steps.toReversed() },
    ])
    expect(await fieldsOf(student)).toEqual(before)
    expect(await toRegrade()).toBe(0)

    // The option that was right goes, and so do a whole part and a step of the proof.
    const options = [option('newoption', 'New'), CHOICE.options[2], option('sortedlist', 'Reworded', true)]
    const steps = [ORDER.steps[0], step('thirdstep', 'Third', ['firststep']), ORDER.steps[3]]
    await edit([
      { ...CHOICE, options },
      { ...ORDER, steps },
    ])
    const idsIn = (fields: unknown) => JSON.stringify(fields).match(/"id":"\w+"/g)!
    const [old, now] = [idsIn(before), idsIn(await fieldsOf(student))]
    expect(now.filter((id) => old.includes(id))).toEqual(old.filter((id) => now.includes(id)))
    expect(await toRegrade()).toBe(2)
    await refused(made.send(other, stalePage), 'unreadable-answer')

    const { changes, apply } = await made.previewRegrade()
    // The question keeps its weight of 5 in the assignment.
    expect(changes).toEqual([
      [other.id, 5, 3.75],
      [student.id, 3, 5],
    ])
    await apply()
    expect(await toRegrade()).toBe(0)
  })

  it('keeps a question to its course, and copies it to a new term as another one', async () => {
    const { ctx, course, courseId, teacher, named, enrol, student, answer } = await withFixed([NUMBER])
    await refused(listQuestions(ctx, await enrol('assistant'), { course }), 'forbidden')
    const elsewhere = await makeCourse(ctx)
    await refused(
      updateAssignment(ctx, elsewhere.teacher, { ...elsewhere.ref, exercises: [{ id: ID }] }),
      'unknown-exercise',
    )

    const { slug } = await copyCourse(ctx, teacher, { course, slug: randomUUID(), title: 'Next', days: 0 })
    await updateQuestion(ctx, teacher, { ...named, course: slug, ...fixedQuestion([GROWTH]) })
    const kindIn = async (where: string) =>
      (await getQuestion(ctx, teacher, { course: where, assignment: 'quiz', exercise: ID })).question.fields[0].kind
    expect([await kindIn(course), await kindIn(slug)]).toEqual(['number', 'growth'])

    await answer(student, { numberpart: '1' })
    await ctx.db.course.update({ where: { id: courseId }, data: { isSample: true } })
    await deleteSampleCourse(ctx, teacher, { course })
    expect(await ctx.db.pack.count({ where: { courseId } })).toBe(0)
    expect(await kindIn(slug)).toBe('growth')
  })

  it('names each question apart, and deletes only one that no assignment needs', async () => {
    const { ctx, course, teacher, student, ref, named, answer } = await withFixed([NUMBER])
    const create = async (title: string) =>
      (await createQuestion(ctx, teacher, { course, ...fixedQuestion([NUMBER]), title })).name
    expect([await create('Hashing'), await create('New'), await create('Хеш')]).toEqual([
      'hashing-2',
      'new-2',
      'question',
    ])
    const exercises = [{ id: 'course_questions/hashing-2' }]
    await refused(deleteQuestion(ctx, teacher, named), 'question-in-use')
    await answer(student, { numberpart: '1' })
    await updateAssignment(ctx, teacher, { ...ref, exercises: [{ id: 'practice/double' }], withdraw: true })
    await refused(deleteQuestion(ctx, teacher, named), 'question-has-answers')

    await createAssignment(ctx, teacher, { course, slug: 'spare', title: 'Spare', exercises })
    await deleteAssignment(ctx, teacher, { course, assignment: 'spare' })
    await deleteQuestion(ctx, teacher, { course, name: 'hashing-2' })
    await refused(deleteQuestion(ctx, teacher, { course, name: 'hashing-2' }), 'not-found')
    expect(await listQuestions(ctx, teacher, { course })).toHaveLength(3)
  })

  it('groups the wrong answers to every field, whatever ids the students have', async () => {
    const { ctx, ref, teacher, enrol, answer } = await withFixed([CHOICE, NUMBER, GROWTH, ORDER])
    const slips = { choicepart: 'A plain', numberpart: '4/3', growthpart: 'n^2', orderpart: ['First', 'False'] }
    await answer(await enrol('student'), slips)
    await answer(await enrol('student'), { ...slips, numberpart: '8/6', orderpart: ['False', 'First'] })
    await answer(await enrol('student'), { choicepart: 'A sorted', growthpart: 'n', orderpart: ['First', 'Third'] })

    const { rows } = await getMistakes(ctx, teacher, ref)
    const groups = rows.map(({ students, check, name, items, messageKey }) => [
      students,
      check?.en,
      (name ?? items?.[0])?.en ?? messageKey,
    ])
    expect(groups).toEqual([
      [2, 'The best method', 'A plain list'],
      [2, 'The load', 'Divide by $\\frac{m}{1}$.'],
      [2, 'The cost', 'question.growsTooFast'],
      [2, 'The proof', 'False'],
      [1, 'The best method', 'A sorted list'],
      [1, 'The load', 'question.blank'],
      [1, 'The cost', 'question.growsTooSlowly'],
      [1, 'The proof', 'Third'],
    ])
    const dashboard = await getDashboard(ctx, teacher, { ...ref, mistake: rows[3].id })
    expect(dashboard.rows).toHaveLength(2)
    expect(dashboard.exercises[0].failingChecks.map(({ students }) => students)).toEqual([3, 3, 3, 3])
    expect((await getHelpLists(ctx, teacher, ref)).notStarted.students).toBe(1)
    expect((await getSimilarity(ctx, teacher, ref)).exercises).toEqual([])
  })

  it('counts for a question only those who drew it, and measures its difficulty by first attempts', async () => {
    const { ctx, course, ref, teacher, student, enrol, submitAndGrade } = await withFixed([NUMBER])
    const { id: other } = await createQuestion(ctx, teacher, { course, ...fixedQuestion([NUMBER]) })
    await updateAssignment(ctx, teacher, { ...ref, exercises: [{ id: ID }, { id: other }], drawCount: 1 })
    const { id: assignmentId } = await ctx.db.assignment.findFirstOrThrow({
      where: { slug: 'quiz', course: { slug: course } },
    })
    async function sit(actor: Actor, exercise: string, ...answers: string[]) {
      await ctx.db.draw.create({ data: { assignmentId, userId: actor.id, questions: [exercise] } })
      const where = { assignment: 'quiz', exercise, language: 'answers' }
      for (const numberpart of answers) await submitAndGrade(actor, JSON.stringify({ numberpart }), where)
    }
    await sit(student, ID, '3/4')
    await sit(await enrol('student'), other, '1', '3/4')
    await sit(await enrol('student'), other, '1')
    await sit(await enrol('student'), other)

    expect(await getStatistics(ctx, teacher, ref)).toMatchObject({
      solvedAll: 2,
      questions: [
        { id: other, students: 3, solved: 1, measured: { answered: 2, right: 0, percent: 0, level: 'hard' } },
        { id: ID, students: 1, solved: 1, measured: { answered: 1, right: 1, percent: 100, level: 'easy' } },
      ],
    })
    expect((await getDashboard(ctx, teacher, ref)).exercises.map(({ students }) => students)).toEqual([1, 3])
    const { rows } = await getMistakes(ctx, teacher, { ...ref, exercise: other })
    expect(rows).toMatchObject([{ students: 1, classSize: 3, example: { typed: '1' } }])
    expect(await getStudentVariant(ctx, teacher, { ...ref, exercise: other, userId: student.id })).toMatchObject({
      drawn: false,
    })
  })

  it('shows staff the variant that a student will get, and stores nothing by that', async () => {
    const { ctx, courseId, ref, teacher, student, enrol } = await withQuiz('quiz/every', (course) => install(course))
    const work = { ...ref, userId: student.id }
    const seen = await getStudentVariant(ctx, teacher, work)
    expect(seen).toMatchObject({ opened: false, submissionId: null })
    const item = { assignment: { courseId } }
    expect([await ctx.db.work.count({ where: { item } }), await ctx.db.variant.count({ where: { item } })]).toEqual([
      0, 0,
    ])

    const { solution, ...shown } = seen.question
    expect(solution?.answers.pairs).toBe('n(n-1)/(2m)')
    expect((await getQuestion(ctx, student, ref)).question).toEqual(shown)
    expect(await getStudentVariant(ctx, teacher, work)).toEqual({ ...seen, opened: true })
    await refused(getStudentVariant(ctx, student, work), 'forbidden')
    await refused(getStudentVariant(ctx, await enrol('assistant', {}, { limitedToSections: true }), work), 'not-found')
  })

  it('regrades after a pack update has corrected a key, and says whom the new version does not fit', async () => {
    const faulty = EVERY_KIND.replace("answer: 'n^2'", "answer: 'n^3'")
    const made = await withQuiz('quiz/every', (course) => install(course, faulty))
    const other = await made.enrol('student')
    await made.answer(made.student, { cost: 'n^2' })
    await made.answer(other, { cost: 'n^2', proof: ['Or so'] })
    await install(made.course, EVERY_KIND.replace(/secretFalse: .*/, ''))
    expect(await made.previewRegrade()).toMatchObject({ changes: [[made.student.id, 0, 1]], unfit: 1 })
  })
}

onEachDatabase(suite, ['postgresql'])
