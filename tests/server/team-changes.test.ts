import { parse } from 'csv-parse/sync'
import { expect, test, vi } from 'vitest'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { deleteAssignment } from '../../server/coursework/assignments/delete-assignment'
import { setExtension } from '../../server/coursework/assignments/extensions'
import { hasSolutions } from '../../server/coursework/assignments/get-solutions'
import { getLateDays, spendLateDays } from '../../server/coursework/assignments/late-days'
import { updateAssignment } from '../../server/coursework/assignments/update-assignment'
import { getSubmission } from '../../server/coursework/submissions/get-submission'
import { listSubmissions } from '../../server/coursework/submissions/list-submissions'
import {
  copyTeams,
  dissolveTeams,
  drawTeams,
  makeTeam,
  putTogether,
  takeOut,
} from '../../server/coursework/teams/assign-teams'
import { getOwnTeam, listInvitations } from '../../server/coursework/teams/get-own-team'
import { acceptInvitation, endInvitation, inviteToTeam, leaveTeam } from '../../server/coursework/teams/invitations'
import { listTeams } from '../../server/coursework/teams/list-teams'
import { previewedRegrouping } from '../../server/grades/edits/team-edits'
import { mergeStudents } from '../../server/grades/merge/merge-students'
import { applyChange } from '../../server/grades/preview/confirm-change'
import { listRequests, replyToRequest, requestRegrade } from '../../server/grades/review/regrade-requests'
import { setOverride } from '../../server/grades/review/set-override'
import { exportGradebook } from '../../server/grades/scores/export-gradebook'
import { getSimilarity } from '../../server/grades/similarity/get-similarity'
import { exportPerson } from '../../server/operations/privacy/export-person'
import { getCourseAudit } from '../../server/people/audit/list-audit'
import { copyCourse } from '../../server/people/courses/copy-course'
import { updateMember } from '../../server/people/courses/update-member'
import { onEachDatabase } from '../support/context'
import { PARTLY_RIGHT, refused, RIGHT, WRONG } from '../support/course'
import { linkedCourse } from '../support/lti'
import { makeTeamCourse } from '../support/teams'

const withProof = {
  exercises: [{ id: 'practice/double', question: 'Why?', rubric: [{ id: 'proof', title: 'Proof', points: 4 }] }],
}
const previewOf = (change: Promise<unknown>) =>
  change.then(
    () => expect.unreachable('No preview'),
    (error) => error.preview ?? Promise.reject(error),
  )
const twenty = <Result>(make: (index: number) => Result) => Array.from({ length: 20 }, (_, index) => make(index))

onEachDatabase(
  (world) => {
    test('students invite, decline, withdraw, accept and leave', async () => {
      const { ctx } = world
      const { ref, teacher, ann, bob, cat, dan, enrol, invite, teams } = await makeTeamCourse(ctx, { teamSize: 3 })
      const asking = (classmate: string) => inviteToTeam(ctx, ann, { ...ref, classmate })
      await enrol('student', { name: 'Dan' })
      for (const [typed, problem] of [
        ['Bo', 'noSuchClassmate'],
        [teacher.email!, 'noSuchClassmate'],
        ['Ann', 'noSuchClassmate'],
        ['dan', 'severalClassmates'],
      ]) {
        await expect(asking(typed)).rejects.toMatchObject({ details: { fieldKeys: { classmate: problem } } })
      }
      await asking(bob.email!.toUpperCase())
      await asking(' bob ')
      expect((await getOwnTeam(ctx, ann, ref))!.sent).toMatchObject([{ addressedTo: bob.email!.toUpperCase() }])
      expect(await listInvitations(ctx, bob, ref)).toMatchObject([{ from: 'Ann', assignment: { slug: 'week1' } }])
      const [toBob, toCat, toDan] = [await invite(ann, bob), await invite(ann, cat), await invite(ann, dan)]
      await refused(acceptInvitation(ctx, cat, toBob), 'not-found')
      await refused(acceptInvitation(ctx, ann, toBob), 'not-found')
      await endInvitation(ctx, cat, toCat)
      await endInvitation(ctx, ann, toDan)
      await refused(acceptInvitation(ctx, dan, toDan), 'not-found')
      await acceptInvitation(ctx, bob, toBob)
      await refused(acceptInvitation(ctx, bob, await invite(dan, bob)), 'already-in-team')
      const [again, tooMany] = [await invite(bob, cat), await invite(ann, dan)]
      expect((await getOwnTeam(ctx, cat, ref))!.received).toMatchObject([{ from: 'Bob', others: ['Ann'] }])
      await acceptInvitation(ctx, cat, again)
      await refused(acceptInvitation(ctx, dan, tooMany), 'not-found')
      await refused(asking(dan.email!), 'team-full')
      expect(await listTeams(ctx, dan, ref)).toEqual([])
      await leaveTeam(ctx, ann, ref)
      expect(await teams()).toEqual(['Bob+Cat'])
      await leaveTeam(ctx, bob, ref)
      expect(await teams()).toEqual([])
      await updateAssignment(ctx, teacher, { ...ref, studentsFormTeams: false })
      await refused(asking('Bob'), 'teams-closed')
    })

    test('once there is work, students can neither join nor leave', async () => {
      const { ctx } = world
      const { ref, ann, bob, cat, dan, invite, teamUp, submit } = await makeTeamCourse(ctx, { teamSize: 3 })
      await teamUp(ann, bob)
      const [toCat, toDan] = [await invite(ann, cat), await invite(cat, dan)]
      await submit(bob, RIGHT)
      await submit(dan, RIGHT)
      await refused(acceptInvitation(ctx, cat, toCat), 'team-has-work')
      await refused(acceptInvitation(ctx, dan, toDan), 'team-has-work')
      await refused(leaveTeam(ctx, ann, ref), 'team-has-work')
      expect(await getOwnTeam(ctx, ann, ref)).toMatchObject({ teammates: ['Bob'], fixed: 'by-work' })
    })

    test('staff see who gains and loses work before it moves', async () => {
      const { ctx } = world
      const { ref, teacher, ann, bob, cat, dan, teamUp, submit, submitAndGrade, pointsOf, teams } =
        await makeTeamCourse(ctx, { teamSize: 3 })
      await teamUp(ann, bob)
      const id = await submitAndGrade(ann, RIGHT)
      const own = await submitAndGrade(cat, PARTLY_RIGHT)
      const join = previewedRegrouping(putTogether)
      const move = { ...ref, userId: ann.id, withId: cat.id }
      const preview = await previewOf(join(ctx, teacher, move))
      expect(preview.notes).toMatchObject([
        { key: 'teams.gains', values: { names: 'Ann' } },
        { key: 'teams.loses', values: { names: 'Ann' } },
      ])
      expect(preview.effects).toMatchObject([
        { student: { name: 'Ann' }, assignments: [{ before: { points: 10 }, after: { points: 8 } }] },
      ])
      expect(await teams()).toEqual(['Ann+Bob'])
      await join(ctx, teacher, { ...move, confirmed: preview.token })
      expect(await pointsOf(ann, bob, cat)).toEqual([8, 10, 8])
      await refused(getSubmission(ctx, ann, { id }), 'not-found')
      expect((await listSubmissions(ctx, bob, ref))[0].sender).toBe('Ann')
      const seeds = await ctx.db.submission.findMany({ where: { id: { in: [own, await submit(ann, WRONG)] } } })
      expect(seeds[0].seed).toBe(seeds[1].seed)
      const { entries } = await getCourseAudit(ctx, teacher, { ...ref, person: ann.id })
      expect(entries.map(({ action }) => action)).toEqual(
        expect.arrayContaining(['team.left', 'team.joined', 'score.moved']),
      )

      // No score moves, and still somebody would read another's work.
      await submit(dan, WRONG)
      expect(
        (await previewOf(join(ctx, teacher, { ...ref, userId: dan.id, withId: bob.id }))).notes[0].values.names,
      ).toBe('Bob, Dan')
      const [{ id: teamId }] = await listTeams(ctx, teacher, ref)
      await takeOut(ctx, teacher, { ...ref, teamId, userId: cat.id })
      expect(await pointsOf(ann, cat)).toEqual([8, 0])
    })

    test('a learning platform and the exports give each member the score, and follow a change of team', async () => {
      const { ctx } = world
      const { ref, teacher, platform, arrive, sync, submitAndGrade } = await linkedCourse(ctx, { teamSize: 2 })
      const learners = ['Ann', 'Bob', 'Cat'].map((name) => platform.add('Learner', { name, email: `${name}@lms.test` }))
      const [ann, bob, cat] = [await arrive(learners[0]), await arrive(learners[1]), await arrive(learners[2])]
      async function expectEverywhere(...points: (number | undefined)[]) {
        await sync()
        expect(learners.map((learner) => platform.scoreOf(learner)?.scoreGiven)).toEqual(points)
        for (const format of ['plain', 'canvas', 'moodle'] as const) {
          const [header, ...rows]: string[][] = parse(await exportGradebook(ctx, teacher, { ...ref, format }))
          const column = header.indexOf(format === 'plain' ? 'week1' : 'Week 1')
          const cells = [ann, bob, cat].map(({ name }) => rows.find((row) => row.includes(name))![column])
          expect(cells).toEqual(points.map((one) => `${one ?? (format === 'plain' ? 0 : '')}`))
        }
      }
      await makeTeam(ctx, teacher, { ...ref, members: [ann.id, bob.id] })
      await submitAndGrade(ann, PARTLY_RIGHT)
      await expectEverywhere(8, 8, undefined)
      await makeTeam(ctx, teacher, { ...ref, members: [bob.id, cat.id], move: true })
      await expectEverywhere(8, undefined, undefined)
      await submitAndGrade(cat, RIGHT)
      await setOverride(ctx, teacher, { ...ref, userId: cat.id, points: 3, reason: 'Did little' })
      await expectEverywhere(8, 10, 3)
    })

    test('someone who was taken out reads no reply to what they asked for the team', async () => {
      const { ctx } = world
      const { ref, teacher, ann, bob, assign, submit } = await makeTeamCourse(ctx)
      const { id: teamId } = await assign(ann, bob)
      await submit(ann, RIGHT)
      await requestRegrade(ctx, ann, { ...ref, message: 'Look again' })
      await takeOut(ctx, teacher, { ...ref, teamId, userId: ann.id })
      const [{ id }] = (await listRequests(ctx, teacher, ref)).requests
      await replyToRequest(ctx, teacher, { ...ref, id, reply: 'Your second try is right' })
      const [annHas, bobHas] = [
        JSON.stringify(await exportPerson(ctx, ann)),
        JSON.stringify(await exportPerson(ctx, bob)),
      ]
      expect(annHas).toContain('Look again')
      expect(annHas).not.toContain('second try')
      expect(bobHas).toContain('second try')
    })

    test('a dropped member’s extension holds the solutions back while the team can hand in', async () => {
      const { ctx } = world
      const fields = { closesAt: '2030-01-10T12:00', releaseSolutions: true }
      const { ref, courseId, teacher, ann, bob, cat, assign, submit } = await makeTeamCourse(ctx, fields)
      await assign(ann, bob)
      await setExtension(ctx, teacher, { ...ref, userId: ann.id, closesAt: '2030-01-12T12:00' })
      await ctx.db.enrolment.updateMany({ where: { courseId, userId: ann.id }, data: { droppedAt: ctx.now() } })
      world.setTime('2030-01-11T12:00Z')
      await submit(bob, RIGHT)
      expect(await hasSolutions(ctx, cat, ref)).toBe(false)
      world.setTime('2030-01-13T12:00Z')
      expect(await hasSolutions(ctx, cat, ref)).toBe(true)
    })

    test('the latest deadline holds for all, also for held feedback, and late days add up', async () => {
      const { ctx } = world
      const times = { dueAt: '2030-01-10T12:00', closesAt: '2030-01-15T12:00', latePenaltyPercent: 10, maxLateDays: 2 }
      const made = await makeTeamCourse(ctx, { ...times, holdFeedback: true, releaseSolutions: true })
      const { courseId, ref, teacher, ann, bob, cat, teamUp, invite, submit, submitAndGrade, pointsOf } = made
      await ctx.db.course.update({ where: { id: courseId }, data: { lateDayBudget: 2 } })
      await teamUp(ann, bob)
      world.setTime('2030-01-13T10:00Z')
      const id = await submitAndGrade(bob, RIGHT)
      await spendLateDays(ctx, ann, { ...ref, days: 1 })
      await spendLateDays(ctx, bob, { ...ref, days: 1 })
      expect(await getLateDays(ctx, bob, ref)).toEqual({ spent: 1, spentByTeammates: 1, left: 1, least: 1, most: 1 })
      await refused(spendLateDays(ctx, ann, { ...ref, days: 0 }), 'late-days-used')

      const extend = () =>
        setExtension(ctx, teacher, { ...ref, userId: ann.id, dueAt: '2030-01-11T12:00', closesAt: '2030-01-20T12:00' })
      const { effects } = await applyChange(
        ctx,
        { actorId: teacher.id, courseIds: [courseId], userIds: [ann.id] },
        extend,
      )
      expect(effects.map(({ student, total }) => [student.name, total!.before!.points, total!.after!.points])).toEqual([
        ['Ann', 9, 10],
        ['Bob', 9, 10],
      ])
      await setExtension(ctx, teacher, { ...ref, userId: made.dan.id, closesAt: '2030-01-18T12:00' })
      const late = await invite(cat, made.dan)
      world.setTime('2030-01-16T10:00Z')
      await refused(acceptInvitation(ctx, made.dan, late), 'teams-closed')
      await refused(submit(cat, RIGHT), 'assignment-closed')
      await submit(bob, WRONG)
      expect(await getSubmission(ctx, bob, { id })).toMatchObject({ held: true, report: null })
      expect(await hasSolutions(ctx, bob, ref)).toBe(false)
      await updateMember(ctx, teacher, { ...ref, userId: ann.id, dropped: true })
      world.setTime('2030-01-21T10:00Z')
      expect(await pointsOf(bob)).toEqual([10])
    })

    test('the size can change, but never splits a team; a timed exam has none', async () => {
      const { ctx } = world
      const { course, ref, teacher, ann, bob, cat, assign, submitAndGrade, pointsOf, teams } = await makeTeamCourse(
        ctx,
        { teamSize: 1 },
      )
      const change = (fields: object) => updateAssignment(ctx, teacher, { ...ref, ...fields })
      const problem = (teamSize: string) => ({ details: { fieldKeys: { teamSize } } })
      await submitAndGrade(bob, RIGHT)
      await refused(assign(ann, bob), 'no-teams')
      await change({ teamSize: 2 })
      await refused(assign(ann, bob, cat), 'team-full')
      await refused(assign(ann, teacher), 'not-found')
      await refused(assign(ann, ann), 'invalid-input')
      const team = await assign(ann, bob)
      expect(await makeTeam(ctx, teacher, { ...ref, members: [bob.id, ann.id] })).toEqual(team)
      await refused(makeTeam(ctx, teacher, { ...ref, members: [bob.id, cat.id] }), 'already-in-team')
      await refused(deleteAssignment(ctx, teacher, ref), 'has-submissions')
      await expect(change({ teamSize: 1 })).rejects.toMatchObject(problem('teamsTooLarge'))
      await expect(change({ timeLimitMinutes: 60 })).rejects.toMatchObject(problem('noTeamsInExam'))
      const exam = { course, slug: 'exam', title: 'Exam', ...withProof, teamSize: 2, timeLimitMinutes: 60 }
      await expect(createAssignment(ctx, teacher, exam)).rejects.toMatchObject(problem('noTeamsInExam'))
      const copy = await copyCourse(ctx, teacher, { course, slug: `${course}-next`, title: 'Next', days: 0 })
      expect(await ctx.db.assignment.findFirst({ where: { course: copy }, include: { teams: true } })).toMatchObject({
        teamSize: 2,
        teams: [],
      })

      await dissolveTeams(ctx, teacher, ref)
      await assign(bob)
      await change({ teamSize: 1 })
      expect([await teams(), await pointsOf(ann, bob)]).toEqual([[], [0, 10]])
    })

    test('teams are drawn within sections, and used again', async () => {
      const { ctx } = world
      const { course, courseId, ref, teacher, ann, bob, cat, dan, teams } = await makeTeamCourse(ctx)
      for (const [name, pair] of Object.entries({ Early: [ann, cat], Late: [bob, dan] })) {
        const { id: sectionId } = await ctx.db.section.create({ data: { courseId, name } })
        await ctx.db.enrolment.updateMany({ where: { userId: { in: pair.map(({ id }) => id) } }, data: { sectionId } })
      }
      await drawTeams(ctx, teacher, { ...ref, luck: '1', withinSections: true })
      await drawTeams(ctx, teacher, { ...ref, luck: '2' })
      expect(await teams()).toEqual(['Ann+Cat', 'Bob+Dan'])
      await createAssignment(ctx, teacher, { course, slug: 'week2', title: 'Week 2', ...withProof, teamSize: 2 })
      await updateMember(ctx, teacher, { course, userId: dan.id, dropped: true })
      const next = { course, assignment: 'week2' }
      await copyTeams(ctx, teacher, { ...next, from: 'week1' })
      expect((await listTeams(ctx, teacher, next)).map(({ members }) => members)).toEqual([[ann.id, cat.id]])
      await deleteAssignment(ctx, teacher, next)
    })

    test('a merged account keeps the team, and brings what it did alone', async () => {
      const { ctx } = world
      const { course, ref, teacher, ann, bob, cat, teamUp, submitAndGrade, pointsOf, teams } = await makeTeamCourse(ctx)
      await teamUp(ann, bob)
      await submitAndGrade(ann, PARTLY_RIGHT)
      await submitAndGrade(cat, RIGHT)
      const merge = { course, keptId: cat.id, goneId: ann.id }
      const preview = await previewOf(mergeStudents(ctx, teacher, merge))
      expect(preview.effects.map(({ student }: any) => student.name)).toContain('Bob')
      await mergeStudents(ctx, teacher, { ...merge, confirmed: preview.token })
      expect([await teams(), await pointsOf(bob, cat)]).toEqual([['Bob+Cat'], [10, 10]])
      expect(await listSubmissions(ctx, cat, ref)).toHaveLength(2)
      expect(await ctx.db.user.count({ where: { id: ann.id } })).toBe(0)
    })

    test('a member who joins the staff hands in nothing for the team', async () => {
      const { ctx } = world
      const { course, teacher, ann, bob, teamUp, submit } = await makeTeamCourse(ctx)
      await teamUp(ann, bob)
      await updateMember(ctx, teacher, { course, userId: ann.id, role: 'assistant' })
      await refused(submit(ann, RIGHT), 'staff-in-team')
    })

    test('similarity makes no lead within a team', async () => {
      const { ctx } = world
      const { ref, teacher, ann, bob, cat, assign, submit } = await makeTeamCourse(ctx)
      const source = twenty(
        (n) =>
          `function f${n}(a) { ${'if (a) a = [a]; '.repeat(n % 4)} return a ${'+-*/%'[n % 5]} g(${'a, '.repeat(n % 7)}) }`,
      ).join('\n')
      for (const student of [ann, bob, cat]) await submit(student, source)
      await assign(ann, bob)
      const report = await vi.waitUntil(async () => (await getSimilarity(ctx, teacher, ref)).report, {
        timeout: 30_000,
      })
      const pairs = report.classmates.rows.map(({ left, right }: any) => [left.student.name, right.student.name].sort())
      expect(pairs).toEqual([['Ann, Bob', 'Cat']])
    })
  },
  ['postgresql'],
)
