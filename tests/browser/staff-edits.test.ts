import type { Page } from 'playwright-core'
import { expect, it } from 'vitest'
import type { Context } from '../../server/base/context'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { setExtension } from '../../server/coursework/assignments/extensions'
import { givePack } from '../../server/coursework/packs/give-pack'
import { handInAnswer } from '../../server/coursework/submissions/answers'
import { setOverride } from '../../server/grades/review/set-override'
import { SAMPLE_TEACHER, sampleStudent } from '../../server/operations/sample/create-sample-course'
import { toActor } from '../../server/people/accounts/actor'
import { expectAccessible, expectFitsPhone, inBrowser, PATIENTLY, screenshot, visit } from '../support/browser'
import { tinyPack } from '../support/tiny-pack'

const COURSE = '/courses/sample'
const PROOFS = `${COURSE}/assignments/proofs`
const ids: string[] = []

const inMinutes = (minutes: number) => new Date(Date.now() + minutes * 60_000)
const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).last().click()
const see = (page: Page, text: string) => page.getByText(text).first().waitFor()
const field = (page: Page, label: string) => page.getByLabel(label, { exact: true }).first()
const preview = (page: Page) => page.getByRole('dialog', { name: 'Check before saving' })

/** Student 1 has an override and a later due date, and 2 and 3 have answers. An exam has closed, but for student 2. */
async function prepare(ctx: Context) {
  const actor = async (email: string) => toActor(await ctx.db.user.findUniqueOrThrow({ where: { email } }))
  const teacher = await actor(SAMPLE_TEACHER)
  const course = 'sample'
  await givePack(ctx, null, { course, bundle: await tinyPack(), origin: 'test' })
  const rubric = [{ id: 'step', title: 'The step', points: 4 }]
  const exercises = [{ id: 'tiny/double', points: 16, question: 'Prove it.', rubric }]
  await createAssignment(ctx, teacher, {
    course,
    slug: 'proofs',
    title: 'Proofs',
    exercises,
    dueAt: '2090-01-05T12:00',
    attemptLimit: 3,
  })
  const place = { course, assignment: 'proofs', exercise: 'tiny/double' }
  for (const number of [1, 2, 3]) {
    const student = await actor(sampleStudent(number))
    ids[number] = student.id
    if (number > 1) await handInAnswer(ctx, student, { ...place, text: 'By induction.' })
  }
  await setOverride(ctx, teacher, { ...place, userId: ids[1], points: 20, reason: 'Oral exam' })
  await setExtension(ctx, teacher, { ...place, userId: ids[1], dueAt: '2090-03-01T12:00' })

  const exam = { timeLimitMinutes: 30, holdFeedback: true, closesAt: inMinutes(-60).toISOString() }
  await createAssignment(ctx, teacher, { course, slug: 'quiz', title: 'Quiz', exercises, ...exam })
  await setExtension(ctx, teacher, {
    course,
    assignment: 'quiz',
    userId: ids[2],
    closesAt: inMinutes(600).toISOString(),
  })
  const quiz = await ctx.db.assignment.update({
    where: { id: (await ctx.db.assignment.findFirstOrThrow({ where: { slug: 'quiz' } })).id },
    data: { checkersChangedAt: new Date() },
  })
  await ctx.db.examStart.create({ data: { assignmentId: quiz.id, userId: ids[1], startedAt: inMinutes(-120) } })
}

inBrowser(
  'staff edits',
  (site) => {
    it('previews an assignment’s edit, from two tabs, offline and after Back', async () => {
      const first = await site.signedIn(SAMPLE_TEACHER)
      const [second, third] = [await first.context().newPage(), await first.context().newPage()]
      for (const page of [first, second, third]) await visit(page, `${PROOFS}/edit`)

      await field(first, 'Due').fill('2090-01-09T23:59')
      await field(first, 'Points for Double').fill('36')
      await press(first, 'Save')
      expect(await preview(first).innerText()).toMatch(/Proofs\s+20 \/ 20\s+40 \/ 40/)
      await screenshot(first, 'preview')
      await expectAccessible(first)
      await expectFitsPhone(first)
      await first.context().setOffline(true)
      await press(first, 'Confirm the change')
      await see(first, 'The server did not answer')
      await first.context().setOffline(false)
      await press(first, 'Save')
      await first.getByRole('button', { name: 'Confirm the change' }).dblclick()
      await first.waitForURL(`**${PROOFS}`)

      await field(second, 'Title').fill('Induction')
      await press(second, 'Save')
      await second.waitForURL(`**${PROOFS}`)
      await field(third, 'Due').fill('2090-01-07T12:00')
      await press(third, 'Save')
      await see(third, 'Someone else changed this to “2090-01-09 23:59”')
      await screenshot(third, 'conflict')
      await press(third, 'Save')
      await third.waitForURL(`**${PROOFS}`)

      await first.goBack()
      await field(first, 'Question for a written answer').fill('')
      await first.getByRole('button', { name: 'Remove criterion 1' }).click()
      await press(first, 'Save')
      expect(await preview(first).innerText()).toContain('Hidden: written answer')
      await press(first, 'Confirm the change')
      await first.waitForURL(`**${PROOFS}`)

      await visit(first, `${PROOFS}/edit`)
      const values = ['Title', 'Due', 'Points for Double'].map((label) => field(first, label).inputValue())
      expect(await Promise.all(values)).toEqual(['Induction', '2090-01-07T12:00', '36'])
      await screenshot(first, 'bring back')
      await press(first, 'Bring back the question')
      await press(first, 'Bring back “The step”')
      await press(first, 'Save')
      await press(first, 'Confirm the change')
      await first.waitForURL(`**${PROOFS}`)
      await visit(first, `${COURSE}/audit?person=${ids[1]}`)
      const moved = first.getByRole('row').filter({ hasText: 'Score moved by a change' })
      expect(await moved.filter({ hasText: 'Points: 20 → 40' }).count()).toBe(1)

      for (const page of [first, second]) await visit(page, `${COURSE}/settings`)
      await field(first, 'Title').fill('Renamed')
      await press(first, 'Save')
      await first.getByRole('status').getByText('aved').waitFor()
      await field(second, 'Time zone').fill('Asia/Tokyo')
      await press(second, 'Save')
      await see(second, 'Deadlines keep their moment')
      await press(second, 'Confirm the change')
      await expect.poll(() => field(second, 'Title').inputValue(), PATIENTLY).toBe('Renamed')
    })

    it('keeps typed marks, a student’s terms, and an exam’s clocks', async () => {
      const page = await site.signedIn(SAMPLE_TEACHER)
      await visit(page, `${COURSE}/review/proofs/tiny/double`)
      await page.getByRole('link', { name: 'Start marking' }).click()
      await field(page, 'The step').fill('3')
      const marking = page.url()
      await page.goBack()
      await page.getByRole('link', { name: 'Start marking' }).click()
      await see(page, 'Not saved yet')
      expect(await field(page, 'The step').inputValue()).toBe('3')
      await page.getByRole('link', { name: /Next student/ }).click()
      await screenshot(page, 'unsaved marks')
      await press(page, 'Save and go on')
      await page.waitForURL((url) => url.href !== marking)
      await visit(page, marking)
      await see(page, 'Last marked by')
      expect(await field(page, 'The step').inputValue()).toBe('3')

      await visit(page, `${PROOFS}/extensions`)
      await field(page, 'Student or section').selectOption(ids[1])
      const due = await field(page, 'Due').inputValue()
      expect(due).toMatch(/^2090-03-0/)
      for (const attempts of ['1', '2']) {
        await field(page, 'Extra attempts').fill(attempts)
        await press(page, 'Change the extension')
        await page.getByRole('definition').getByText(attempts, { exact: true }).waitFor()
      }
      expect(await field(page, 'Due').inputValue()).toBe(due)
      await field(page, 'Student').selectOption(ids[1])
      await press(page, 'Excuse')
      expect(await preview(page).innerText()).toContain('excused')
      await press(page, 'Cancel')

      await visit(page, `${COURSE}/assignments/quiz/extensions`)
      await field(page, 'Student or section').selectOption(ids[1])
      await field(page, 'Extra minutes').fill('10')
      await press(page, 'Grant the extension')
      await see(page, 'this would not start it again')
      await field(page, 'Reopen for').selectOption(ids[1])
      await field(page, 'Minutes from now').fill('20')
      await press(page, 'Reopen')
      await see(page, 'Reopened until')
      await screenshot(page, 'extensions')

      await visit(page, `${COURSE}/assignments/quiz`)
      await see(page, 'Feedback waits for 2 students')
      await screenshot(page, 'waiting')
      await press(page, 'Release now')
      await press(page, 'Release now')
      await page.getByText('Feedback waits').waitFor({ state: 'detached' })

      await visit(page, `${COURSE}/assignments/new`)
      await field(page, 'Title').fill('Final')
      await page.getByRole('checkbox', { name: /^Double/ }).check()
      await field(page, 'Time limit in minutes').fill('90')
      expect(await page.getByLabel('Offer hints').isChecked()).toBe(false)
      expect(await page.getByLabel('Offer the debugger').isChecked()).toBe(false)
      expect(await field(page, 'Late days allowed').inputValue()).toBe('0')
      await press(page, 'Create the assignment')
      await press(page, 'Confirm the change')
      await see(page, 'Students can see an exam’s exercise elsewhere')

      await visit(page, COURSE)
      await see(page, 'An upgrade has brought new built-in checkers')
      await screenshot(page, 'new checkers')
      await press(page, 'Dismiss')
      await page.getByText('An upgrade has brought').waitFor({ state: 'detached' })
    })
  },
  prepare,
)
