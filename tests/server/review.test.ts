import { readFileSync } from 'node:fs'
import { expect, it } from 'vitest'
import auditMessages from '../../messages/en/audit.json'
import { getExercise } from '../../server/grades/overview/get-exercise'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { getCourseAudit, getServerAudit } from '../../server/people/audit/list-audit'
import { recordAudit } from '../../server/base/record-audit'
import { getOwnAnswer, handInAnswer, saveAnswerDraft } from '../../server/coursework/submissions/answers'
import { commentOnSubmissions } from '../../server/grades/review/comment-on-submissions'
import { getFeedback } from '../../server/grades/review/get-feedback'
import { getMarking } from '../../server/grades/review/get-marking'
import { getMarkingOverview, getMarkingQueue } from '../../server/grades/review/marking-queue'
import { listRequests, replyToRequest, requestRegrade } from '../../server/grades/review/regrade-requests'
import { removeComment } from '../../server/grades/review/remove-comment'
import { saveReview } from '../../server/grades/review/save-review'
import { setOverride } from '../../server/grades/review/set-override'
import { listUnread, markRead } from '../../server/grades/review/unread'
import { onEachDatabase } from '../support/context'
import { makeCourse, makeUser, PARTLY_RIGHT, refused, RIGHT, WRONG } from '../support/course'

const rubric = [
  { id: 'idea', title: 'The idea', points: 3 },
  { id: 'constructor', title: 'The details', points: 2 },
]
const marks = (...points: number[]) => points.map((points, index) => ({ id: rubric[index].id, points }))
const DEADLINES = { dueAt: '2030-01-10T12:00Z', closesAt: '2030-01-20T12:00Z', latePenaltyPercent: 10 }

it('has a name for every action of the audit log', () => {
  const source = readFileSync('server/base/record-audit.ts', 'utf8')
  const actions = [...source.matchAll(/\| '([\w-]+\.[\w-]+)'/g)].map((match) => match[1])
  const named = Object.entries(auditMessages.actions).flatMap(([subject, verbs]) =>
    Object.keys(verbs).map((verb) => `${subject}.${verb}`),
  )
  expect(named.sort()).toEqual(actions.sort())
})

onEachDatabase((world) => {
  async function withRubric(fields = {}, question = 'Why?') {
    const { ctx } = world
    const made = await makeCourse(ctx, { exercises: [{ id: 'practice/double', question, rubric }], ...fields })
    const { ref, student, teacher } = made
    const work = { ...ref, userId: student.id }
    return {
      ...made,
      ctx,
      work,
      answer: (text: string, by = student) => handInAnswer(ctx, by, { ...ref, text }),
      mark: (fields = {}, by = teacher) => saveReview(ctx, by, { ...work, marks: marks(3, 1), revision: 0, ...fields }),
      state: async () => (await getMarking(ctx, teacher, work)).state,
      feedback: () => getFeedback(ctx, student, ref),
    }
  }

  it('keeps a draft of any text, and takes answers until the close', async () => {
    const { ctx, ref, student, answer } = await withRubric(DEADLINES)
    const odd = 'ż \0 \ud800 $x$\r\n'
    const save = (source: string, revision: number) => saveAnswerDraft(ctx, student, { ...ref, source, revision })
    expect(await save(odd, 0)).toEqual({ saved: true, revision: 1 })
    expect(await save('from an old tab', 0)).toMatchObject({ saved: false, theirs: { source: odd } })
    expect((await getExercise(ctx, student, ref)).drafts).toEqual([])
    await refused(answer(' \n'), 'invalid-input')
    await refused(answer('x'.repeat(50_001)), 'invalid-input')

    world.setTime('2030-01-10T12:00Z')
    const [first, twin] = await Promise.all([answer(odd), answer(odd)])
    expect(twin).toEqual(first)
    world.setTime('2030-01-20T12:00:01Z')
    expect(await answer(odd)).toEqual(first)
    await refused(answer('too late'), 'assignment-closed')
    await save('too late', 1)
    expect(await getOwnAnswer(ctx, student, ref)).toMatchObject({
      phase: 'closed',
      draft: { source: 'too late' },
      handedIn: { text: odd, daysLate: 0 },
    })
  })

  it('shows no question of a sealed exam, and takes no answer where none is asked', async () => {
    const exam = await withRubric({ timeLimitMinutes: 30 })
    await refused(getOwnAnswer(exam.ctx, exam.student, exam.ref), 'exam-not-started')
    await refused(exam.answer('early'), 'exam-not-started')
    await refused((await withRubric({}, '')).answer('unasked'), 'not-found')
  })

  it('queues an answer again when a newer one comes, and penalizes the version that is marked', async () => {
    const { ctx, ref, work, teacher, enrol, answer, mark, state, feedback } = await withRubric(DEADLINES)
    const other = await enrol('student', { name: 'Aaron' })
    expect(await state()).toBe('nothing')
    world.setTime('2030-01-09T12:00Z')
    const onTime = await answer('first')
    await answer('other', other)
    expect(await getMarking(ctx, teacher, work)).toMatchObject({ state: 'unmarked', next: other.id, waiting: 1 })

    world.setTime('2030-01-11T13:00Z')
    const late = await answer('sent while the marker reads')
    await mark({ answerId: onTime.id, seenId: onTime.id })
    expect([await state(), (await feedback()).score.points]).toEqual(['changed', 4])
    await mark({ answerId: onTime.id, seenId: late.id, revision: 1 })
    expect([await state(), (await feedback()).markedAnswer?.text]).toEqual(['marked', 'first'])
    await mark({ answerId: late.id, revision: 1 })
    expect([await state(), (await feedback()).score.points]).toEqual(['marked', 3.2])
    expect(await getMarkingQueue(ctx, teacher, ref)).toMatchObject({ waiting: 1, marked: 1, first: other.id })
  })

  it('queues code again when another submission counts, or the rubric grows', async () => {
    const { ctx, ref, teacher, student, submitAndGrade, mark, state } = await withRubric({}, '')
    await mark({ seenId: await submitAndGrade(student, PARTLY_RIGHT) })
    await submitAndGrade(student, WRONG)
    expect(await state()).toBe('marked')
    const seenId = await submitAndGrade(student, RIGHT)
    expect(await state()).toBe('changed')
    await mark({ seenId, revision: 1 })
    expect(await state()).toBe('marked')
    const longer = [...rubric, { id: 'style', title: 'Style', points: 1 }]
    await updateAssignment(ctx, teacher, { ...ref, exercises: [{ id: ref.exercise, rubric: longer }] })
    expect(await state()).toBe('unmarked')
    await refused(mark({ revision: 1 }), 'changed-meanwhile')
  })

  it('lets one of two markers win, and shows the other what they would overwrite', async () => {
    const { ctx, course, teacher, enrol, answer, mark, feedback } = await withRubric()
    const assistant = await enrol('assistant')
    const results = await Promise.all([mark({ remark: 'A' }), mark({ marks: marks(1, 1), remark: 'B' }, assistant)])
    const { review } = await feedback()
    expect(results).toEqual(
      expect.arrayContaining([
        { saved: true, revision: 1 },
        { saved: false, theirs: review },
      ]),
    )
    const again = { marks: marks(0.1, 0.2), revision: 1 }
    expect(await Promise.all([mark(again), mark(again)])).toEqual(Array(2).fill({ saved: true, revision: 2 }))
    const { entries } = await getCourseAudit(ctx, teacher, { course })
    expect(entries.filter(({ action }) => action === 'review.saved').map(({ details }) => details.points)).toEqual([
      [review?.remark === 'A' ? 4 : 2, 0.3],
      [null, review?.remark === 'A' ? 4 : 2],
    ])
    for (const wrong of [3.01, -1, 0.001, NaN]) await refused(mark({ marks: marks(wrong, 0) }), 'invalid-input')
    await refused(mark({ answerId: (await answer('another’s', await enrol('student'))).id }), 'not-found')
  })

  it('overrides with a reason, and never over an override that was not seen', async () => {
    const { ctx, work, teacher, enrol, feedback } = await withRubric()
    const set = (points: number | null, fields = {}, by = teacher) =>
      setOverride(ctx, by, { ...work, points, reason: 'Oral exam', ...fields })
    await refused(set(5, {}, await enrol('assistant')), 'forbidden')
    await refused(set(5, { reason: ' ' }), 'invalid-input')
    await refused(set(15.01), 'invalid-input')
    await set(15, { replaces: null })
    await refused(set(0, { replaces: null }), 'changed-meanwhile')
    expect((await feedback()).score).toMatchObject({ points: 15, override: { reason: 'Oral exam' } })
    await set(null, { replaces: 15 })
    expect((await feedback()).score).toMatchObject({ points: 0, override: null })
  })

  it('comments on all the submissions or on none, and once', async () => {
    const { ctx, course, teacher, student, enrol, submit, feedback } = await withRubric()
    const elsewhere = await makeCourse(ctx)
    const own = [await submit(student, 'one\r\ntwo\rthree\n'), await submit(student, RIGHT)]
    const send = (submissionIds: string[], line?: number) =>
      commentOnSubmissions(ctx, teacher, { course, submissionIds, line, body: 'Look' })
    await refused(send([...own, await elsewhere.submit(elsewhere.student, RIGHT)]), 'not-found')
    await refused(send([own[0]], 4), 'invalid-input')
    expect((await feedback()).comments).toEqual([])
    expect((await Promise.all([send(own), send(own)])).map(({ count }) => count).sort()).toEqual([0, 2])
    await send([own[0]], 3)
    const { comments } = await feedback()
    expect(comments.map(({ line }) => line)).toEqual([null, null, 3])
    await refused(removeComment(ctx, await enrol('assistant'), { course, id: comments[2].id }), 'not-found')
    await refused(removeComment(ctx, elsewhere.teacher, { ...elsewhere, id: comments[2].id }), 'not-found')
    await removeComment(ctx, teacher, { course, id: comments[2].id })
    expect((await feedback()).comments).toHaveLength(2)
  })

  it('tells a student of feedback, but of none while it is held back', async () => {
    const made = await withRubric({ ...DEADLINES, holdFeedback: true })
    const { ctx, course, ref, work, teacher, student, submit, mark, feedback } = made
    world.setTime('2030-01-09T12:00Z')
    const submissionIds = [await submit(student, RIGHT)]
    const untouched = await feedback()
    await mark({ remark: 'Good' })
    await commentOnSubmissions(ctx, teacher, { course, submissionIds, body: 'Neat' })
    await setOverride(ctx, teacher, { ...work, points: 7, reason: 'Because' })
    expect([await feedback(), await listUnread(ctx, student)]).toEqual([untouched, []])
    await refused(requestRegrade(ctx, student, { ...ref, message: 'Why?' }), 'feedback-held')

    world.setTime('2030-01-21T12:00Z')
    const read = await feedback()
    expect(read).toMatchObject({ review: { remark: 'Good' }, comments: [{ body: 'Neat' }], score: { points: 7 } })
    await commentOnSubmissions(ctx, teacher, { course, submissionIds, body: 'Written after the page was loaded' })
    await markRead(ctx, student, { ...ref, stamp: read.unreadStamp! })
    expect(await listUnread(ctx, student)).toMatchObject([ref])
    await markRead(ctx, student, { ...ref, stamp: (await feedback()).unreadStamp! })
    expect(await listUnread(ctx, student)).toEqual([])
  })

  it('takes one regrade request at a time, and one reply to it', async () => {
    const { ctx, course, ref, teacher, student, feedback } = await withRubric()
    const ask = (message: string) => requestRegrade(ctx, student, { ...ref, message })
    await Promise.all([ask('First'), ask('First')])
    await refused(ask('Second'), 'request-open')
    const [{ id }] = (await listRequests(ctx, teacher, { course })).requests
    const reply = (reply: string) => replyToRequest(ctx, teacher, { course, id, reply })
    await Promise.all([reply('No'), reply('No')])
    await refused(reply('Yes'), 'changed-meanwhile')
    expect(await feedback()).toMatchObject({ requests: [{ reply: 'No' }], unreadStamp: expect.any(String) })
    await ask('Second')
    const inbox = await listRequests(ctx, teacher, { course })
    expect(inbox).toMatchObject({ waiting: 1, requests: [{ message: 'Second' }, { message: 'First' }] })
  })

  it('keeps an assistant to their sections, a student to their own work, and an archive as it is', async () => {
    const made = await withRubric()
    const { ctx, course, courseId, ref, work, teacher, student, enrol, submit, answer, mark, feedback } = made
    const submissionIds = [await submit(student, RIGHT)]
    await answer('Mine')
    await requestRegrade(ctx, student, { ...ref, message: 'Why?' })
    const [{ id }] = (await feedback()).requests
    const writes = (actor = teacher) => [
      () => mark({}, actor),
      () => commentOnSubmissions(ctx, actor, { course, submissionIds, body: 'Hello' }),
      () => replyToRequest(ctx, actor, { course, id, reply: 'No' }),
    ]
    const [limited, classmate] = [await enrol('assistant', {}, { limitedToSections: true }), await enrol('student')]
    for (const write of writes(limited)) await refused(write(), 'not-found')
    for (const write of writes(classmate)) await refused(write(), 'forbidden')
    for (const actor of [limited, classmate]) await refused(getFeedback(ctx, actor, work), 'not-found')
    await refused(getMarking(ctx, limited, work), 'not-found')
    expect((await listRequests(ctx, limited, { course })).requests).toEqual([])
    const waiting = async (actor = teacher) =>
      (await getMarkingOverview(ctx, actor, { course }))[0].exercises[0].waiting
    expect([await waiting(), await waiting(limited)]).toEqual([1, 0])

    await ctx.db.course.update({ where: { id: courseId }, data: { archivedAt: new Date() } })
    for (const write of [...writes(), () => answer('New')]) await refused(write(), 'course-archived')
  })

  it('pages the audit log, by course and by person', async () => {
    const { ctx, course, courseId, teacher, student, enrol } = await withRubric()
    const admin = await makeUser(ctx, { isAdmin: true })
    const event = { action: 'member.changed', courseId, actorId: teacher.id, subjectId: student.id } as const
    await recordAudit(ctx, ...Array.from({ length: 51 }, (_, n) => ({ ...event, details: { n } })))
    await recordAudit(ctx, { action: 'user.rights-changed', courseId: null, actorId: null, subjectId: student.id })
    const read = (person: string, page = 1) => getCourseAudit(ctx, teacher, { course, person, page })
    expect(await read(student.id, 99)).toMatchObject({ page: 2, pages: 2, entries: [{ details: { n: 0 } }] })
    expect((await read('')).people.map(({ id }) => id).sort()).toEqual([teacher.id, student.id].sort())
    expect([(await read(admin.id)).entries, (await read('\0')).entries]).toEqual([[], []])
    const { entries } = await getServerAudit(ctx, admin, { person: student.id })
    expect(entries).toMatchObject([{ action: 'user.rights-changed', actor: null }])
    await refused(getServerAudit(ctx, teacher, {}), 'forbidden')
    await refused(getCourseAudit(ctx, await enrol('assistant'), { course }), 'forbidden')
  })
})
