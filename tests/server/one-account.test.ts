import { randomUUID } from 'node:crypto'
import { expect, it } from 'vitest'
import { mergeStudents } from '../../server/grades/merge/merge-students'
import { ConfirmationNeeded, type Preview } from '../../server/grades/preview/confirm-change'
import { getGradebookPage } from '../../server/grades/scores/get-gradebook'
import type { Actor } from '../../server/people/access'
import { updateUser } from '../../server/people/accounts/manage-users'
import { authenticateSession, startSession } from '../../server/people/accounts/sessions'
import { updateProfile } from '../../server/people/accounts/update-profile'
import { getCourseAudit } from '../../server/people/audit/list-audit'
import { listDoubles } from '../../server/people/courses/doubles'
import { getCourse } from '../../server/people/courses/get-course'
import { alikePairs } from '../../server/people/courses/likeness'
import { listMembers } from '../../server/people/courses/list-members'
import { applyRoster } from '../../server/people/rosters/apply-roster'
import { onEachDatabase } from '../support/context'
import { makeCourse, makeUser, PARTLY_RIGHT, refused, RIGHT, uniqueEmail } from '../support/course'

it.each([
  [{ name: 'Łucja Żółć' }, { name: 'zolc lucja' }, true],
  [{ name: 'Eva Gil Paz' }, { name: 'Eva Gil' }, true],
  [{ name: 'Łucja', login: 'lzolc' }, { name: 'Lucy', email: 'lzolc@example.test' }, true],
  [{ name: 'Łucja', studentId: '000731' }, { name: 'Lucy', email: 's731@example.test' }, true],
  [{ name: 'Eva Gil Paz' }, { name: 'Eva Gil Ruiz' }, false],
  [{ name: 'Jan Nowak', studentId: '1' }, { name: 'Jan Nowak', studentId: '2' }, false],
  [{ name: 'Jan Nowak', login: 'jn1', listed: true }, { name: 'Jan Nowak', login: 'jn2', listed: true }, false],
])('takes %j and %j for one person: %s', (a, b, alike) => {
  const blank = { email: null, login: null, studentId: null, listed: false }
  expect(
    alikePairs([
      { ...blank, ...a },
      { ...blank, ...b },
    ]),
  ).toHaveLength(alike ? 1 : 0)
})

onEachDatabase((world) => {
  const account = (id: string) => world.ctx.db.user.findUnique({ where: { id } })
  async function classroom() {
    const { ctx } = world
    const made = await makeCourse(ctx)
    const { course, teacher } = made
    const list = (people: any[], more = {}) => applyRoster(ctx, teacher, { course, people, ...more })
    const member = async (id: string) => (await listMembers(ctx, teacher, { course })).find((one) => one.id === id)
    async function preview(keptId: string, goneId: string): Promise<Preview> {
      const error = await mergeStudents(ctx, teacher, { course, keptId, goneId }).catch((error) => error)
      if (error instanceof ConfirmationNeeded) return error.preview
      throw error
    }
    async function merge(keptId: string, goneId: string) {
      const shown = await preview(keptId, goneId)
      await mergeStudents(ctx, teacher, { course, keptId, goneId, confirmed: shown.token })
      return shown
    }
    const audit = async (action: string) =>
      (await getCourseAudit(ctx, teacher, { course })).entries.filter((entry) => entry.action === action)
    return { ...made, list, member, preview, merge, audit }
  }

  it('spares a double who has the work, and knows the merged student at the next import', async () => {
    const { ctx } = world
    const { course, teacher, enrol, submitAndGrade, list, member, preview, merge, audit } = await classroom()
    const row = { name: 'Łucja Żółć', login: randomUUID(), studentId: '000731', section: 'Lab A' }
    const [{ userId: rowId }] = (await list([row])).entries
    const joined = await enrol('student', { name: 'Lucja Zolc', lastSignInAt: new Date() })
    await submitAndGrade(joined, RIGHT)

    const plan = await list([row], { dropMissing: true })
    expect(plan.doubles).toMatchObject([{ userId: joined.id, hasWork: true, listedAs: row.name }])
    expect(await member(joined.id)).toMatchObject({ dropped: false })
    expect(
      (await listDoubles(ctx, teacher, { course }))
        .flat()
        .map(({ id }) => id)
        .sort(),
    ).toEqual([rowId, joined.id].sort())

    const { token } = await preview(joined.id, rowId)
    expect(await account(rowId)).not.toBeNull()
    const { effects } = await merge(joined.id, rowId)
    expect(effects).toMatchObject([{ total: { before: { points: 0 }, after: { points: 10 } } }])
    await refused(
      mergeStudents(ctx, teacher, { course, keptId: joined.id, goneId: rowId, confirmed: token }),
      'not-found',
    )
    expect(await account(rowId)).toBeNull()
    expect((await getGradebookPage(ctx, teacher, { course })).rows).toMatchObject([
      { student: { ...row, id: joined.id, email: joined.email }, total: { points: 10 } },
    ])
    expect(await list([row], { dropMissing: true })).toMatchObject({
      entries: [{ userId: joined.id, outcome: 'unchanged' }],
      missing: [],
      doubles: [],
    })
    expect(await audit('member.merged')).toMatchObject([{ subject: { id: joined.id }, details: { deleted: true } }])
  })

  it('loses nothing when both accounts have everything', async () => {
    const { ctx } = world
    const { db } = ctx
    const { courseId, enrol, submitAndGrade, merge, audit } = await classroom()
    const item = await db.assignmentItem.findFirstOrThrow({
      where: { assignment: { courseId }, exercise: 'practice/double' },
    })
    const { id: itemId, assignmentId } = item
    await db.assignmentItem.update({
      where: { id: itemId },
      data: { rubricJson: '[{"id":"proof","title":"Proof","points":2}]' },
    })
    async function fill(user: Actor, n: number, source: string) {
      const userId = user.id
      const time = new Date(`2026-01-0${n}T10:00Z`)
      const id = await submitAndGrade(user, source)
      const { workId, seed } = await db.submission.update({ where: { id }, data: { idempotencyKey: 'same' } })
      const marksJson = JSON.stringify({ proof: n, removed: n === 1 ? 5 : 0 })
      await db.review.create({ data: { workId, marksJson, remark: `remark ${n}`, updatedAt: time } })
      await db.regradeRequest.create({ data: { workId, userId, message: 'Why?', createdAt: time } })
      const draft = { userId, itemId, language: 'python', sourceJson: `"draft ${n}"` }
      await db.draft.create({ data: { ...draft, revision: 3, updatedAt: time } })
      await db.replacedDraft.create({
        data: { ...draft, sourceJson: `"old ${n}"`, reason: 'upload', replacedAt: time },
      })
      await db.override.create({ data: { userId, itemId, points: n, reason: `reason ${n}` } })
      await db.unreadFeedback.create({ data: { userId, itemId, stamp: 'any' } })
      await db.extension.create({ data: { userId, assignmentId, dueAt: time, extraAttempts: 3 - n } })
      await db.examStart.create({ data: { userId, assignmentId, startedAt: time } })
      await db.excusal.create({ data: { userId, assignmentId, reason: `ill ${n}` } })
      await db.lateDayUse.create({ data: { userId, assignmentId, days: n } })
      return { id, seed }
    }
    const [kept, gone] = [await enrol('student'), await enrol('student', {}, { extraTimePercent: 50 })]
    const submissions = [await fill(kept, 1, PARTLY_RIGHT), await fill(gone, 2, RIGHT)]
    expect(submissions[0].seed).not.toBe(submissions[1].seed)

    const { notes } = await merge(kept.id, gone.id)
    const kinds = ['listed', 'deleted', 'marks', 'draft', 'override', 'extension', 'exam']
    expect(notes.map(({ key }) => key)).toEqual(kinds.map((kind) => `merge.${kind}`))
    const all = {
      enrolments: true,
      requests: true,
      drafts: true,
      overrides: true,
      extensions: true,
      examStarts: true,
      excusals: true,
      lateDayUses: true,
      unread: true,
    }
    const include = {
      ...all,
      replacedDrafts: { orderBy: { sourceJson: 'asc' } },
      works: { include: { review: true, submissions: { orderBy: { sequence: 'asc' } } } },
    } as const
    expect(await db.user.findUnique({ where: { id: kept.id }, include })).toMatchObject({
      enrolments: [{ extraTimePercent: 50 }],
      works: [
        {
          seed: submissions[0].seed,
          submissions: submissions.map((one) => ({ ...one, userId: kept.id })),
          review: { remark: 'remark 2' },
        },
      ],
      requests: [{}, {}],
      drafts: [{ sourceJson: '"draft 2"', revision: 4 }],
      replacedDrafts: [{ sourceJson: '"draft 1"' }, { sourceJson: '"old 1"' }, { sourceJson: '"old 2"' }],
      overrides: [{ points: 2 }],
      extensions: [{ dueAt: new Date('2026-01-02T10:00Z'), extraAttempts: 2 }],
      examStarts: [{ startedAt: new Date('2026-01-01T10:00Z') }],
      excusals: [{ reason: 'ill 1; ill 2' }],
      lateDayUses: [{ days: 2 }],
      unread: [{}],
    })
    expect((await audit('member.merged')).map(({ details }) => details)).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ setAside: 'marks', points: 'proof: 1, removed: 5', remark: 'remark 1' }),
        expect.objectContaining({ setAside: 'override', points: 1, reason: 'reason 1' }),
      ]),
    )
  })

  it('lets nobody into another account or course by a merge', async () => {
    const { ctx } = world
    const [{ course, teacher, student, enrol, list, member, merge, preview, submit }, other] = [
      await classroom(),
      await makeCourse(ctx),
    ]
    const outsider = await other.enrol('student', { emailVerified: false })
    const elsewhere = await other.submit(outsider, RIGHT)
    const row = { name: 'Row', login: randomUUID() }
    const [, { userId: rowId }] = (await list([{ name: 'Outsider', email: outsider.email }, row])).entries
    const [before, { token }] = [await account(outsider.id), await startSession(ctx, rowId, 'link')]
    await merge(outsider.id, rowId)
    expect(await account(outsider.id)).toEqual(before)
    expect(await authenticateSession(ctx, token)).toBeNull()
    expect(await member(outsider.id)).toMatchObject({ login: row.login })

    const here = await submit(outsider, RIGHT)
    await merge(student.id, outsider.id)
    const sender = async (id: string) => (await ctx.db.submission.findUniqueOrThrow({ where: { id } })).userId
    expect([await sender(here), await sender(elsewhere)]).toEqual([student.id, outsider.id])
    await refused(getCourse(ctx, student, other), 'not-found')
    await refused(getCourse(ctx, outsider, { course }), 'not-found')
    expect((await getCourse(ctx, outsider, other)).role).toBe('student')

    const identity = { issuer: 'https://sso.test', subject: randomUUID(), createdAt: new Date() }
    const signsOn = await enrol('student', { identities: { create: identity } })
    await merge(student.id, signsOn.id)
    expect(await ctx.db.identity.findFirst({ where: identity })).toMatchObject({ userId: signsOn.id })

    await refused(preview(teacher.id, student.id), 'cannot-merge')
    await refused(preview(student.id, student.id), 'cannot-merge')
    await refused(preview(student.id, other.student.id), 'not-found')
    await refused(
      mergeStudents(ctx, await enrol('assistant'), { course, keptId: student.id, goneId: student.id }),
      'forbidden',
    )
  })

  it('gives a newcomer who has a leaver’s row number an account of their own', async () => {
    const { enrol, teacher, course } = await makeCourse(world.ctx)
    const leaver = await enrol('student', { name: 'Sample Leaver', studentId: '7', lastSignInAt: new Date() })
    const people = [{ name: 'Test Newcomer', email: uniqueEmail(), studentId: '7' }]
    const { entries } = await applyRoster(world.ctx, teacher, { course, people })
    expect(entries[0].userId).not.toBe(leaver.id)
  })

  it('follows a new name and address under one student id, unless the id is someone else’s on the list', async () => {
    const { list, member, submit, enrol } = await classroom()
    const used = await enrol('student', { name: 'Ola Nowak', studentId: '1', lastSignInAt: new Date() })
    await submit(used, RIGHT)
    const [{ userId: unusedId }] = (await list([{ name: 'Al King', email: uniqueEmail(), studentId: '2' }])).entries
    const people = [
      { name: 'Ola Bąk', email: uniqueEmail(), studentId: '1' },
      { name: 'Bo Lee', email: uniqueEmail(), studentId: '2' },
    ]
    const { entries } = await list(people, { dropMissing: true })
    expect(entries).toMatchObject([
      { userId: used.id, outcome: 'changed' },
      { userId: unusedId, outcome: 'changed' },
    ])
    expect(await member(used.id)).toMatchObject({ ...people[0], dropped: false })
    expect(await account(used.id)).toMatchObject({ email: used.email })
    expect(await account(unusedId)).toMatchObject(people[1])

    const renumbered = await list([
      { name: 'Cy New', email: uniqueEmail(), studentId: '2' },
      { ...people[1], studentId: '3' },
    ])
    expect(renumbered.entries).toMatchObject([{ newAccount: true }, { userId: unusedId }])
  })

  it('holds a roster’s name in the gradebook, and audits a renaming', async () => {
    const { ctx } = world
    const { student, enrol, list, member, audit } = await classroom()
    await list([{ name: student.name, email: student.email }])
    const unlisted = await enrol('student')
    for (const actor of [student, unlisted]) await updateProfile(ctx, actor, { name: 'Someone Else' })
    expect([(await member(student.id))!.name, (await member(unlisted.id))!.name]).toEqual([
      student.name,
      'Someone Else',
    ])
    expect(await audit('user.changed')).toMatchObject([
      { subject: { id: unlisted.id }, details: { name: ['Test User', 'Someone Else'] } },
    ])
    await updateProfile(ctx, student, { name: student.name })
    await updateUser(ctx, await makeUser(ctx, { isAdmin: true }), { userId: student.id, name: 'Corrected' })
    expect((await member(student.id))!.name).toBe('Corrected')
  })
})
