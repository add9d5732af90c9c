import { expect, it, onTestFinished } from 'vitest'
import { admitPerson } from '../../server/campus/sign-on/admit-person'
import { saveSignOnFromForm, signOnValues } from '../../server/campus/sign-on/edit-settings'
import { changePlatform, platformValues, registerPlatform } from '../../server/campus/lti/platforms'
import { getSignOn, removeSignOn, saveSignOn } from '../../server/campus/sign-on/configure'
import { readClaims } from '../../server/campus/sign-on/read-claims'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { handInAnswer } from '../../server/coursework/submissions/answers'
import { getStaffDuties } from '../../server/grades/overview/get-staff-duties'
import { requestRegrade } from '../../server/grades/review/regrade-requests'
import { canvasTitle } from '../../server/grades/scores/canvas-titles'
import { exportGradebook } from '../../server/grades/scores/export-gradebook'
import { getMoodleMatch } from '../../server/grades/scores/moodle-match'
import { getServerAudit } from '../../server/people/audit/list-audit'
import { onEachDatabase } from '../support/context'
import { makeCourse, makeUser, refused, RIGHT, uniqueEmail } from '../support/course'
import { unregisteredPlatform } from '../support/lti'
import { CLIENT, newClaims, rules, startProvider } from '../support/openid-provider'

it.each([
  ['Week 1', 'Week 1'],
  ['Project Final Score', 'Project Final-Score'],
  ['Current Points, part 2', 'Current-Points, part 2'],
  ['final score', 'final score'],
  ['Section', 'Section [a]'],
  ['Section 2', 'Section 2'],
  ['Quiz (2)', 'Quiz (2) [a]'],
  ['1.2.3', '1.2.3 [a]'],
])('Canvas gets the title %s as %s', (title, column) => expect(canvasTitle({ title, slug: 'a' })).toBe(column))

onEachDatabase((world) => {
  const exercises = [{ id: 'practice/double' }]
  const rowsOf = async ({ teacher, course }, format) =>
    (await exportGradebook(world.ctx, teacher, { course, format })).trimEnd().split('\r\n')

  it('leaves open and held-back work blank for Canvas and Moodle, and not in the plain file', async () => {
    world.setTime('2026-03-01T12:00Z')
    const made = await makeCourse(world.ctx, { exercises, holdFeedback: true, closesAt: '2026-03-05T12:00Z' })
    const { teacher, course, student, submitAndGrade } = made
    const others = {
      open: { dueAt: '2026-03-03T12:00Z' },
      late: { dueAt: '2026-02-01T12:00Z', closesAt: '2026-03-04T12:00Z' },
    }
    for (const [slug, times] of Object.entries(others)) {
      await createAssignment(world.ctx, teacher, { course, slug, title: slug, exercises, ...times })
    }
    await submitAndGrade(student, RIGHT)
    const points = async (format) => (await rowsOf(made, format)).at(-1)!.split(',').slice(-3).join()
    expect([await points('canvas'), await points('moodle')]).toEqual([',,', ',,'])
    expect((await rowsOf(made, 'plain'))[1]).toContain(',10,0,0,10,30,')
    world.setTime('2026-03-06T12:00Z')
    expect([await points('canvas'), await points('moodle')]).toEqual(['10,0,0', '10,0,0'])
  })

  it('leaves out and names the students whom Moodle could not match', async () => {
    const made = await makeCourse(world.ctx)
    await made.enrol('student', { name: 'Sample With Address' })
    await made.enrol('student', { name: 'Sample Without', email: null })
    await made.enrol('student', { name: 'Sample Id Only', email: null, studentId: '7' })
    const { by, leftOut } = await getMoodleMatch(world.ctx, made.teacher, made)
    expect([by, leftOut.map(({ name }) => name)]).toEqual(['email', ['Sample Id Only', 'Sample Without']])
    expect(await rowsOf(made, 'moodle')).toHaveLength(3)
    expect(await rowsOf(made, 'plain')).toHaveLength(5)
  })

  it.each([undefined, false])('keeps a roster’s address for staff when email_verified is %s', async (verified) => {
    const made = await makeCourse(world.ctx)
    const claims = newClaims({ email_verified: verified })
    const listed = await made.enrol('student', { email: claims.email, emailVerified: false, login: claims.uid })
    const { actor } = await admitPerson(world.ctx, readClaims(rules, claims))
    expect(actor.id).toBe(listed.id)
    expect((await rowsOf(made, 'moodle')).join()).toContain(claims.email)
    // Nobody has shown that it is theirs, so it must not bring this account the roles of its real owner.
    expect(await world.ctx.db.user.count({ where: { email: claims.email } })).toBe(0)
  })

  it('audits changes to single sign-on, without the secret', async () => {
    const { ctx } = world
    const provider = await startProvider(ctx.url, {})
    onTestFinished(() => provider.stop())
    const admin = await makeUser(ctx, { isAdmin: true })
    const settings = { name: 'Campus', issuer: provider.issuer, ...CLIENT }
    await saveSignOn(ctx, admin, settings)
    await saveSignOn(ctx, admin, settings)
    await saveSignOn(ctx, admin, { ...settings, domains: 'example.edu' })
    await removeSignOn(ctx, admin)
    const { entries } = await getServerAudit(ctx, admin, { person: admin.id })
    expect(entries.map(({ action }) => action)).toEqual(['sign-on.removed', 'sign-on.changed', 'sign-on.changed'])
    expect(entries[1].details).toEqual({ domains: ['', 'example.edu'] })
    expect(JSON.stringify(entries)).not.toContain(CLIENT.clientSecret)
  })

  it('keeps another tab’s change to single sign-on', async () => {
    const { ctx } = world
    const provider = await startProvider(ctx.url, {})
    onTestFinished(() => provider.stop())
    const admin = await makeUser(ctx, { isAdmin: true })
    await saveSignOn(ctx, admin, { name: 'Campus', issuer: provider.issuer, ...CLIENT })
    const saved = signOnValues((await getSignOn(ctx, admin)).settings!)
    await saveSignOnFromForm(ctx, admin, { ...saved, domains: 'example.edu', clientSecret: '', saved })
    await saveSignOnFromForm(ctx, admin, { ...saved, name: 'Renamed', clientSecret: '', saved })
    expect((await getSignOn(ctx, admin)).settings).toMatchObject({ name: 'Renamed', domains: ['example.edu'] })
    await removeSignOn(ctx, admin)
  })

  it('keeps another tab’s change to a learning platform, and audits each', async () => {
    const { ctx } = world
    const { platform, admin } = await unregisteredPlatform(ctx)
    const { id, ...registered } = await registerPlatform(ctx, admin, platform.registration)
    const saved = platformValues(registered)
    await changePlatform(ctx, admin, { ...saved, deploymentIds: ['one', 'two'], id, saved })
    await changePlatform(ctx, admin, { ...saved, name: 'Renamed', id, saved })
    await refused(changePlatform(ctx, admin, { ...saved, name: 'Other', id, saved }), 'changed-meanwhile')
    const stored = await ctx.db.ltiPlatform.findUnique({ where: { id } })
    expect(stored).toMatchObject({ name: 'Renamed', deploymentIds: ['one', 'two'] })
    const { entries } = await getServerAudit(ctx, admin, { person: admin.id })
    expect(entries.map(({ action }) => action)).toEqual(['platform.changed', 'platform.changed', 'platform.added'])
  })

  it('tells staff what waits for them', async () => {
    const { ctx } = world
    world.setTime('2026-03-01T12:00Z')
    const asked = [{ id: 'practice/double', question: 'Why?', rubric: [{ id: 'a', title: 'Proof', points: 1 }] }]
    const made = await makeCourse(ctx, { exercises: asked, dueAt: '2026-03-09T12:00Z' })
    const { teacher, student, course, ref, enrol, submit } = made
    await createAssignment(ctx, teacher, { course, slug: 'past', title: 'Past', exercises, dueAt: '2026-02-09T12:00Z' })
    await handInAnswer(ctx, student, { ...ref, text: 'Because.' })
    await requestRegrade(ctx, student, { ...ref, message: 'Please look.' })
    const failed = await submit(await enrol('student', { email: uniqueEmail() }), RIGHT)
    await ctx.db.submission.update({ where: { id: failed }, data: { status: 'done', verdict: 'platform-error' } })
    expect(await getStaffDuties(ctx, teacher, made)).toMatchObject({
      toMark: 1,
      requests: 1,
      failedGradings: 1,
      nextDeadline: { slug: 'week1' },
    })
    const elsewhere = await enrol('assistant', {}, { limitedToSections: true })
    expect(await getStaffDuties(ctx, elsewhere, made)).toMatchObject({ toMark: 0, requests: 0, failedGradings: 0 })
    await refused(getStaffDuties(ctx, student, made), 'forbidden')
  })
})
