import { readFileSync } from 'node:fs'
import { parse } from 'csv-parse/sync'
import type { Page } from 'playwright-core'
import { expect, it } from 'vitest'
import { inBrowser, PATIENTLY, putCode, visit } from '../support/browser'
import { checker, RIGHT, tinyPackFolder } from '../support/tiny-pack'
import { announced, button, submit } from './workbench-page'

/** The pack's first version never tries a negative number. */
const ABSOLUTE = 'export const double = (n: number) => 2 * Math.abs(n)\n'
const COURSE = '/courses/term'

/** For a `datetime-local` field of a course in UTC. */
const inHours = (hours: number) => new Date(Date.now() + hours * 3_600_000).toISOString().slice(0, 16)
const press = (page: Page, name: string) => button(page, name).last().click()
const see = (page: Page, text: string) => page.getByText(text).first().waitFor()

async function publish(
  page: Page,
  course: string,
  slug: string,
  exercise: string,
  fields: Record<string, string | true>,
) {
  await visit(page, `${course}/assignments/new`)
  await page.getByLabel('Title').fill(slug)
  await page.getByRole('checkbox', { name: exercise }).check()
  for (const [label, value] of Object.entries(fields)) {
    await (value === true ? page.getByLabel(label).check() : page.getByLabel(label, { exact: true }).fill(value))
  }
  await press(page, 'Create the assignment')
  await page.waitForURL(`**/assignments/${slug}`)
}

async function handIn(page: Page, assignment: string, source: string) {
  await visit(page, `${COURSE}/assignments/${assignment}/exercises/tiny/double`)
  await submit(page, source)
  await announced(page, 'Submission 1. Accepted')
}

inBrowser('a term', (site) => {
  it('goes from the roster to exported grades', { timeout: 400_000 }, async () => {
    const teacher = await site.signedIn('teacher@sample.test')
    await visit(teacher, '/courses/new')
    await teacher.getByLabel('Title').fill('Term')
    await teacher.getByLabel('Time zone').fill('UTC')
    await press(teacher, 'Create the course')
    await teacher.waitForURL(`**${COURSE}`)

    const roster = [
      'Name;E-mail;Student ID',
      'Sample Early;early@sample.test;001',
      'Sample Extended;extended@sample.test;002',
      '=Sample Absent;absent@sample.test;003',
    ]
    await visit(teacher, `${COURSE}/people/import`)
    const file = { name: 'class.csv', mimeType: 'text/csv', buffer: Buffer.from(roster.join('\r\n')) }
    await teacher.getByLabel('Roster file').setInputFiles(file)
    await see(teacher, '3 to add')
    await press(teacher, 'Import')
    await see(teacher, 'Go to People')

    await site.server.signInLink('admin@sample.test', '--admin')
    const admin = await site.signedIn('admin@sample.test')
    async function install(fields: string, outcome: string) {
      await visit(admin, '/admin/packs')
      await admin.getByLabel('Folder or git URL').fill(tinyPackFolder({ 'double/exercise.ts': checker({ fields }) }))
      await admin.getByLabel('Course', { exact: true }).selectOption('term')
      await press(admin, 'Verify and install')
      if (fields) await press(admin, 'Confirm the change')
      await see(admin, outcome)
    }
    await install('', 'Installed tiny')

    const terms = (due: number, weight: string) => ({
      Due: inHours(due),
      'Late penalty in percent': '15',
      'Points for Double': weight,
    })
    await publish(teacher, COURSE, 'week1', 'Double', terms(24, '7'))
    await publish(teacher, COURSE, 'week2', 'Double', terms(-30, '3.3'))

    const [early, extended] = await Promise.all(
      ['early', 'extended'].map((name) => site.signedIn(`${name}@sample.test`)),
    )
    await handIn(early, 'week1', RIGHT)
    await handIn(early, 'week2', RIGHT)
    await see(early, '5 of 5, less 30% for 2 days')
    await handIn(extended, 'week1', ABSOLUTE)
    await handIn(extended, 'week2', RIGHT)

    await visit(teacher, `${COURSE}/assignments/week2/extensions`)
    await teacher.getByLabel('Student or section').selectOption({ label: 'Sample Extended (extended@sample.test)' })
    await teacher.getByLabel('Due', { exact: true }).fill(inHours(-6))
    await press(teacher, 'Grant the extension')
    await press(teacher, 'Confirm the change')
    await see(teacher, 'Granted.')

    async function exported() {
      await visit(teacher, `${COURSE}/grades`)
      const link = teacher.getByRole('link', { name: 'CSV' })
      const [download] = await Promise.all([teacher.waitForEvent('download'), link.click()])
      const rows: any[] = parse(readFileSync(await download.path()), { bom: true, columns: true })
      return Object.fromEntries(
        rows.map((row) => [row.Name, [row.week1, row.week2, row.Total, row.Percent].map(Number)]),
      )
    }
    // In thousandths of a point, so that this arithmetic is exact too.
    const worksOut = (solvedWeek1: boolean, daysLate: number) => {
      const [week1, week2] = [solvedWeek1 ? 7000 : 0, 33 * (100 - 15 * daysLate)]
      const points = [week1, week2, week1 + week2].map((thousandths) => Math.round(thousandths / 10) / 100)
      return [...points, Math.round(((week1 + week2) * 1000) / 10_300) / 10]
    }
    const before = {
      "'=Sample Absent": [0, 0, 0, 0],
      'Sample Early': worksOut(true, 2),
      'Sample Extended': worksOut(true, 1),
    }

    await install('input: z.object({ n: z.int() }), cases: () => [{ n: -4 }]', 'No grade has changed')
    expect(await exported()).toEqual(before)

    await visit(teacher, `${COURSE}/assignments/week1/regrade`)
    await press(teacher, 'Start the regrade')
    await teacher.getByRole('link', { name: 'Double: 7 → 0' }).waitFor()
    await press(teacher, 'Apply')
    await press(teacher, 'Apply')
    await see(teacher, 'Nothing to regrade')

    await visit(teacher, `${COURSE}/review/week1/tiny/double`)
    await teacher.getByRole('link', { name: 'Sample Extended' }).click()
    await teacher.locator('[data-line="1"]').click()
    await teacher.getByLabel('Comment on line 1').fill('What about negative numbers?')
    await teacher.locator('#L1').getByRole('button', { name: 'Add the comment' }).click()
    await teacher.locator('#L1 article').waitFor()

    expect(await exported()).toEqual({ ...before, 'Sample Extended': worksOut(false, 1) })
    await visit(extended, `${COURSE}/grades`)
    expect(await extended.getByTestId('total').innerText()).toBe('2.81 / 10.3 27.2%')
    await extended.getByRole('link', { name: 'Double' }).first().click()
    await see(extended, 'What about negative numbers?')
  })

  it('runs a timed exam with held-back feedback, and a clarification reaches the open page', async () => {
    const teacher = await site.signedIn('teacher@sample.test')
    const exam = { Closes: inHours(5), 'Time limit in minutes': '90', 'Hold feedback back': true } as const
    await publish(teacher, '/courses/sample', 'midterm', 'A universal family', exam)

    const student = await site.signedIn('student1@sample.test')
    await student.getByRole('link', { name: 'midterm' }).click()
    await button(student, 'Start the exam').waitFor()
    expect(await student.content()).not.toContain('A universal family')
    await press(student, 'Start the exam')
    await press(student, 'Start the exam')
    await student.getByRole('link', { name: 'A universal family' }).click()
    await putCode(student, 'export const hash = () => 0\nexport const draw = () => [1, 0]\nconsole.log("mine")\n')
    expect(await student.getByRole('timer').innerText()).toMatch(/^1:[23]\d:\d\d left$/)

    await press(student, 'Run')
    await announced(student, 'Run, but not judged')
    await press(student, 'Submit')
    await announced(student, 'Submission 1. Handed in')
    expect(await student.getByTestId('score').innerText()).toBe('? / 10')

    await press(teacher, 'Post a clarification')
    await teacher.getByLabel('Text').fill('Here p is a prime.')
    await press(teacher, 'Post a clarification')
    await teacher.locator('article').waitFor()
    await student.evaluate(() => dispatchEvent(new Event('focus')))
    await student.getByText('1 clarification').click()
    await see(student, 'Here p is a prime.')
    await expect.poll(() => student.locator('.monaco-editor').innerText(), PATIENTLY).toContain('mine')
  })
})
