import { expect, test, vi } from 'vitest'
import { setExtension } from '../../server/coursework/assignments/extensions'
import { spendLateDays } from '../../server/coursework/assignments/late-days'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { findFile } from '../../server/coursework/files/find-file'
import { getOwnAnswer, handInAnswer } from '../../server/coursework/submissions/answers'
import { getSubmission } from '../../server/coursework/submissions/get-submission'
import { listSubmissions } from '../../server/coursework/submissions/list-submissions'
import { pageOfSubmissions } from '../../server/coursework/submissions/page-of-submissions'
import { makeTeam } from '../../server/coursework/teams/assign-teams'
import { acceptInvitation } from '../../server/coursework/teams/invitations'
import { saveDraft } from '../../server/coursework/work/save-draft'
import { getDashboard } from '../../server/grades/dashboards/get-dashboard'
import { getStatistics } from '../../server/grades/dashboards/get-statistics'
import { getExercise } from '../../server/grades/overview/get-exercise'
import { commentOnSubmissions } from '../../server/grades/review/comment-on-submissions'
import { getFeedback } from '../../server/grades/review/get-feedback'
import { getMarking } from '../../server/grades/review/get-marking'
import { getMarkingQueue } from '../../server/grades/review/marking-queue'
import { listRequests, requestRegrade } from '../../server/grades/review/regrade-requests'
import { saveReview } from '../../server/grades/review/save-review'
import { setOverride } from '../../server/grades/review/set-override'
import { listUnread } from '../../server/grades/review/unread'
import { erasePerson } from '../../server/operations/privacy/erase-person'
import { exportPerson } from '../../server/operations/privacy/export-person'
import { getCourseAudit } from '../../server/people/audit/list-audit'
import { onEachDatabase } from '../support/context'
import { makeUser, PARTLY_RIGHT, refused, RIGHT, WRONG } from '../support/course'
import { pdf, PNG, upload } from '../support/sample-files'
import { makeTeamCourse } from '../support/teams'

const withProof = {
  exercises: [{ id: 'practice/double', question: 'Why?', rubric: [{ id: 'proof', title: 'Proof', points: 4 }] }],
}
const marks = (points: number) => ({ marks: [{ id: 'proof', points }], revision: 0 })
const outcomes = async (requests: Promise<unknown>[]) =>
  (await Promise.allSettled(requests)).map((result) =>
    result.status === 'fulfilled' ? 'ok' : (result.reason.code ?? result.reason),
  )
const twenty = <Result>(make: (index: number) => Result) => Array.from({ length: 20 }, (_, index) => make(index))

onEachDatabase((world) => {
  test('twenty submissions at once by two teammates stay within the limit', async () => {
    const { ann, bob, teamUp, submit } = await makeTeamCourse(world.ctx, { attemptLimit: 3 })
    await teamUp(ann, bob)
    const results = await outcomes(twenty((index) => submit(index % 2 ? ann : bob, `${RIGHT} // ${index}`)))
    expect(results.toSorted()).toEqual([...Array(17).fill('no-attempts-left'), 'ok', 'ok', 'ok'])
  })

  test('twenty requests at once put nobody in two teams, and overfill none', async () => {
    const { ctx } = world
    const { ref, teacher, ann, bob, cat, dan, invite, teams } = await makeTeamCourse(ctx)
    const [fromAnn, fromCat, toDan] = [await invite(ann, bob), await invite(cat, bob), await invite(ann, dan)]
    const requests = [
      () => acceptInvitation(ctx, bob, fromAnn),
      () => acceptInvitation(ctx, bob, fromCat),
      () => acceptInvitation(ctx, dan, toDan),
      () => makeTeam(ctx, teacher, { ...ref, members: [bob.id, dan.id] }),
    ]
    const results = await outcomes(twenty((index) => requests[index % 4]()))
    expect(results.filter((result) => !['ok', 'already-in-team', 'not-found'].includes(result))).toEqual([])
    expect([['Ann+Bob'], ['Bob+Dan'], ['Ann+Dan', 'Bob+Cat']]).toContainEqual(await teams())
  })

  test('what is handed in while a team is made ends up with the team', async () => {
    const { ctx } = world
    const { ref, ann, bob, assign, submit } = await makeTeamCourse(ctx)
    const sending = twenty((index) => (index === 7 ? assign(ann, bob) : submit(index % 2 ? ann : bob, WRONG)))
    expect(new Set(await outcomes(sending))).toEqual(new Set(['ok']))
    for (const member of [ann, bob]) expect(await listSubmissions(ctx, member, ref)).toHaveLength(19)
  })

  test('a team has one history, one seed and one mark, and personal drafts and overrides', async () => {
    const { ctx } = world
    const { course, courseId, ref, teacher, ann, bob, cat, teamUp, submitAndGrade, pointsOf } = await makeTeamCourse(
      ctx,
      withProof,
    )
    await teamUp(ann, bob)
    const heard: string[] = []
    const stop = await ctx.events.subscribe({
      courseId,
      userId: bob.id,
      event: ({ type, status }) => heard.push(type === 'answer' ? type : status),
      end() {},
    })
    const id = await submitAndGrade(ann, PARTLY_RIGHT)
    await vi.waitFor(() => expect(heard).toEqual(['queued', 'running', 'done']), { timeout: 30_000 })
    const second = await submitAndGrade(bob, WRONG)
    expect((await listSubmissions(ctx, bob, ref)).map(({ sender }) => sender)).toEqual(['Bob', 'Ann'])
    expect((await pageOfSubmissions(ctx, bob, ref)).submissions.map(({ userId }) => userId)).toEqual([ann.id, bob.id])
    const read = await getSubmission(ctx, bob, { id })
    expect(read).toMatchObject({ source: PARTLY_RIGHT, author: { name: 'Ann', email: null } })
    expect((await getSubmission(ctx, ann, { id: second })).report!.seed).toBe(read.report!.seed)
    await refused(getSubmission(ctx, cat, { id }), 'not-found')
    await saveDraft(ctx, ann, { ...ref, language: 'typescript', source: 'Mine', revision: 0 })
    expect((await getExercise(ctx, bob, ref)).drafts).toEqual([])

    const { id: answerId } = await handInAnswer(ctx, ann, { ...ref, text: 'Because.' })
    await vi.waitFor(() => expect(heard.at(-1)).toBe('answer'), { timeout: 30_000 })
    stop()
    expect((await getOwnAnswer(ctx, bob, ref)).handedIn).toMatchObject({ text: 'Because.', sender: 'Ann' })
    const queue = await getMarkingQueue(ctx, teacher, { ...ref, search: 'bob' })
    expect(queue).toMatchObject({ waiting: 1, rows: [{ student: { name: 'Ann, Bob' }, state: 'unmarked' }] })
    await saveReview(ctx, teacher, { ...ref, userId: bob.id, answerId, ...marks(3) })
    expect(await getMarkingQueue(ctx, teacher, ref)).toMatchObject({ waiting: 0, marked: 1 })
    const marking = () => getMarking(ctx, teacher, { ...ref, userId: bob.id })
    expect(await marking()).toMatchObject({ team: [{ name: 'Ann' }, { name: 'Bob' }], answers: [{ sender: 'Ann' }] })
    await updateAssignment(ctx, teacher, { ...ref, hideNames: true })
    const hidden = JSON.stringify([await marking(), await getMarkingQueue(ctx, teacher, ref)])
    expect(hidden).not.toMatch(new RegExp(`Ann|Bob|${ann.id}|${bob.id}`))
    for (const member of [ann, bob]) expect(await listUnread(ctx, member)).toHaveLength(1)
    await commentOnSubmissions(ctx, teacher, { course, submissionIds: [id], body: 'Negative numbers?' })
    await requestRegrade(ctx, ann, { ...ref, message: 'Look again' })
    await refused(requestRegrade(ctx, bob, { ...ref, message: 'Me too' }), 'request-open')
    expect(await getFeedback(ctx, bob, ref)).toMatchObject({ comments: [{}], requests: [{ message: 'Look again' }] })

    await setOverride(ctx, teacher, { ...ref, userId: bob.id, points: 2, reason: 'Did little' })
    expect(await pointsOf(ann, bob, cat)).toEqual([11, 2, 0])
    const { entries } = await getCourseAudit(ctx, teacher, { course, person: ann.id })
    expect(entries[0].action).toBe('review.saved')
    const { rows } = await getDashboard(ctx, teacher, ref)
    expect(rows.slice(0, 3).map(({ score }) => score.points)).toEqual([11, 2, 0])
    const { activity } = await getStatistics(ctx, teacher, ref)
    expect(activity.days.reduce((sum, count) => sum + count, activity.late)).toBe(2)
    const exported = JSON.stringify(await exportPerson(ctx, bob))
    for (const words of ['Math.abs', 'Because.', 'Negative numbers?', 'Look again']) expect(exported).toContain(words)
    expect(exported).not.toMatch(new RegExp(`"Ann"|${ann.id}|${ann.email}|Mine`))
  })

  test('erasing a member leaves the other their work and their deadline, and leaves no name', async () => {
    const { ctx } = world
    const fields = { ...withProof, dueAt: '2030-01-10T12:00', latePenaltyPercent: 50, attemptLimit: 1, maxLateDays: 1 }
    const { course, ref, teacher, bob, enrol, teamUp, invite, submitAndGrade, pointsOf } = await makeTeamCourse(
      ctx,
      fields,
    )
    const [eve, admin] = [
      await enrol('student', { name: 'Eve Erasable' }, { extraLateDays: 1 }),
      await makeUser(ctx, { isAdmin: true }),
    ]
    await invite(await enrol('student'), eve)
    await teamUp(eve, bob)
    await setExtension(ctx, teacher, { ...ref, userId: eve.id, dueAt: '2030-01-12T12:00', extraAttempts: 2 })
    await spendLateDays(ctx, eve, { ...ref, days: 1 })
    world.setTime('2030-01-13T10:00Z')
    const id = await submitAndGrade(eve, RIGHT)
    const [sent, unsent] = [await upload(ctx, eve, ref, pdf()), await upload(ctx, eve, ref, PNG)]
    const { id: answerId } = await handInAnswer(ctx, eve, { ...ref, text: 'Because.', pages: [{ fileId: sent.id }] })
    await refused(findFile(ctx, bob, { course, id: unsent.id }), 'not-found')
    await refused(findFile(ctx, await enrol('student'), { course, id: sent.id }), 'not-found')
    await saveReview(ctx, teacher, { ...ref, userId: eve.id, answerId, ...marks(3) })
    await requestRegrade(ctx, eve, { ...ref, message: 'Look again' })

    await erasePerson(ctx, admin, { userId: eve.id })
    expect(await pointsOf(bob)).toEqual([13])
    expect(await findFile(ctx, bob, { course, id: sent.id })).toEqual(sent)
    expect(await ctx.db.storedFile.count({ where: { id: unsent.id } })).toBe(0)
    expect((await getExercise(ctx, bob, ref)).assignment.attemptLimit).toBe(3)
    expect(await getSubmission(ctx, bob, { id })).toMatchObject({ source: RIGHT, author: null })
    expect((await listRequests(ctx, teacher, { course })).requests).toMatchObject([{ student: { name: 'Bob' } }])
    const tables = await ctx.db.$queryRaw<{ name: string }[]>`
      select tablename::text as name from pg_tables where schemaname = 'public' and tablename <> 'PackVersion'`
    const everything = tables.map(({ name }) => `select t::text as row from "${name}" t`).join(' union all ')
    expect(
      await ctx.db.$queryRawUnsafe(
        `select row from (${everything}) rows where row ~ $1`,
        `Erasable|${eve.email}|${eve.id}`,
      ),
    ).toEqual([])

    await erasePerson(ctx, admin, { userId: bob.id })
    expect(await ctx.db.submission.count({ where: { id } })).toBe(0)
  })
})
