import { readFileSync } from 'node:fs'
import type { Page } from 'playwright-core'
import { afterAll, expect, it, vi } from 'vitest'
import { expectAccessible, expectFitsPhone, inBrowser, PATIENTLY, visit } from '../support/browser'
import { encode, workbook } from '../support/rosters'
import { startSmtp } from '../support/smtp'
import { makeUser } from '../support/course'

const smtp = await startSmtp()
for (const [name, value] of Object.entries(smtp.environment)) vi.stubEnv(name, value)
afterAll(smtp.stop)

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).last().click()
const follow = (page: Page, name: string) => page.getByRole('link', { name, exact: true }).click()
const see = (page: Page, text: string) => page.getByText(text).first().waitFor()

const confirm = (page: Page) => page.getByRole('dialog').getByRole('button').last().click()
const password = 'correct horse battery'

async function download(page: Page, button: string) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, button)])
  return readFileSync(await file.path(), 'utf8')
}

inBrowser(
  'people',
  (site) => {
    it('imports a roster through its questions, invites, and resets a password by mail', async () => {
      const page = await site.signedIn('teacher@sample.test')
      const choose = (bytes: Uint8Array) =>
        page
          .getByLabel('Roster file')
          .setInputFiles({ name: 'class', mimeType: 'text/csv', buffer: Buffer.from(bytes) })
      await visit(page, '/courses/sample/people/import')
      await choose(
        workbook({
          Class: [
            ['Name', 'Student ID'],
            ['Sample Pupil', 42],
          ],
        }),
      )
      await page.getByRole('table', { name: 'To add (1)' }).getByText('000042').waitFor()
      const rows = [
        'Søren Berg;berg@example.test;;Lab A',
        'No Mail;;nomail;Lab B',
        'Typo;typo;;',
        'S;student2@sample.test;;Lab A',
      ]
      await choose(encode(['Wer;E-mail;Login;Group', ...rows].join('\r\n'), 'windows-1252'))
      await page.getByLabel('Søren').click()
      await page.getByLabel('What column 1 holds').selectOption('name')
      await press(page, 'Use these columns')
      await see(page, '2 to add, 1 to change, 0 to drop')
      expect(await page.getByRole('table', { name: '1 row is left out' }).innerText()).toMatch(
        /4\s+“typo” is not an e-mail/,
      )
      await press(page, 'Import')
      await follow(page, 'Go to People')
      await press(page, 'Send invitations')
      expect(await download(page, 'Download the links')).toMatch(/No Mail,,nomail,,http\S+\/reset-password\/\w+/)
      expect(smtp.inbox).toMatchObject([{ to: ['berg@example.test'] }])

      const student = await site.visitor()
      await visit(student, '/reset-password')
      await student.getByLabel('E-mail address').fill('berg@example.test')
      await press(student, 'Mail me a link')
      const letter = await vi.waitUntil(() => smtp.inbox[1], 40_000)
      await visit(student, /http\S+/.exec(letter.text)![0])
      await student.getByLabel('New password').fill('correct horse battery')
      await press(student, 'Set the password')
      await see(student, 'Sample course')
      await visit(student, '/account')
      expect(JSON.parse(await download(student, 'Download the data')).account.name).toBe('Søren Berg')
    })

    it('merges a student who joined by link with their row, and lets one without an address back in', async () => {
      const page = await site.signedIn('teacher@sample.test')
      const rows = ['"Żółć, Łucja",51,000731,lzolc,Lab A and Lecture', '"Gil, Eva",52,000732,egil,Lab B and Lecture']
      const buffer = Buffer.from(['Student,ID,SIS User ID,SIS Login ID,Section', ...rows].join('\n'))
      async function chooseRoster() {
        await visit(page, '/courses/sample/people/import')
        await page.getByLabel('Roster file').setInputFiles({ name: 'class', mimeType: 'text/csv', buffer })
      }
      await chooseRoster()
      await see(page, 'Lab A and Lecture → Lab A')
      await press(page, 'Import')
      await follow(page, 'Go to People')

      const student = await site.visitor()
      await visit(student, await page.getByLabel('Link to hand out').inputValue())
      await student.getByLabel('Full name').fill('Lucja Zolc')
      await student.getByLabel('E-mail address').fill('lucja@example.test')
      await student.getByLabel('Password').fill(password)
      await press(student, 'Create the account and join')
      await student.waitForURL('**/courses/sample')

      await chooseRoster()
      await see(page, 'May be Łucja Żółć of the file.')
      await visit(page, '/courses/sample/people')
      await see(page, 'Possible doubles (1)')
      await expectFitsPhone(page)
      await follow(page, 'Compare')
      await see(page, 'Which account will the student go on using?')
      await page.context().setOffline(true)
      await press(page, 'Preview the merge')
      await see(page, 'The server did not answer.')
      await page.context().setOffline(false)
      await press(page, 'Preview the merge')
      await see(page, 'The account lzolc is deleted.')
      await expectAccessible(page)
      await confirm(page)
      await see(page, 'The account itself says: Lucja Zolc')

      const [first, second] = [page, await page.context().newPage()]
      await visit(second, first.url())
      await first.getByLabel('Extra exam time').fill('50')
      await press(first, 'Save')
      await see(first, 'Saved.')
      await second.getByLabel('Extra late days').fill('2')
      await press(second, 'Save')
      await expect.poll(() => second.getByLabel('Extra exam time').inputValue(), PATIENTLY).toBe('50')
      await first.getByLabel('Extra late days').fill('3')
      await press(first, 'Save')
      await see(first, 'Someone else changed this to “2”')

      await visit(page, '/courses/sample/people?search=egil')
      await follow(page, 'Eva Gil')
      await press(page, 'Make a link to hand out')
      await press(page, 'Revoke')
      await page.getByRole('dialog').getByRole('button', { name: 'Revoke' }).click()
      await page.getByLabel('Their link').waitFor({ state: 'detached' })
      await press(page, 'Make a link to hand out')
      await see(page, 'Links that still work: 1')
      await student.context().clearCookies()
      await visit(student, await page.getByLabel('Their link').inputValue())
      await see(student, 'You sign in as egil')
      await student.getByLabel('New password').fill(password)
      await press(student, 'Set the password')
      await see(student, 'Hello, Eva Gil')
      await student.context().clearCookies()
      await visit(student, '/sign-in')
      await student.getByLabel('E-mail address').fill('egil')
      await student.getByLabel('Password').fill(password)
      await press(student, 'Sign in')
      await see(student, 'Hello, Eva Gil')
    }, 400_000)

    it('keeps a user’s rights through a stale tab, Back and a second “Add a user”', async () => {
      const first = await site.signedIn('admin@example.test')
      await visit(first, '/admin/users?search=student3@')
      await first.getByLabel('E-mail address').fill('student3@sample.test')
      await first.getByLabel('Administrator').check()
      await press(first, 'Add and make a link')
      await see(first, 'so nothing was changed')
      await follow(first, 'Sample Student 3')
      await first.waitForURL('**/admin/users/*')
      const second = await first.context().newPage()
      await visit(second, first.url())
      await first.getByLabel('Creates courses').check()
      await press(first, 'Save')
      await see(first, 'Saved.')
      await second.getByLabel('Login').fill('third')
      await press(second, 'Save')
      await see(second, 'Saved.')
      await follow(first, 'Audit log')
      await see(first, 'Account details changed')
      await first.goBack()
      await first.getByLabel('Student id').fill('3')
      await press(first, 'Save')
      await expect.poll(() => first.getByLabel('Login').inputValue(), PATIENTLY).toBe('third')
      expect([
        await first.getByLabel('Creates courses').isChecked(),
        await first.getByLabel('Administrator').isChecked(),
      ]).toEqual([true, false])
    }, 300_000)

    it('views the course as a student and comes back, then copies it', async () => {
      const page = await site.signedIn('teacher@sample.test')
      const tabs = () => page.getByRole('navigation', { name: 'Course', exact: true }).innerText()
      await visit(page, '/courses/sample/people')
      await press(page, 'View as a student')
      await see(page, 'Nothing that you hand in gets a grade.')
      expect(await tabs()).not.toContain('People')
      await press(page, 'Back to the staff view')
      await follow(page, 'Settings')
      await follow(page, 'Copy the course')
      await see(page, 'Every date moves by 364 days')
      await page.getByLabel('Title').fill('Next term')
      await press(page, 'Copy the course')
      await page.waitForURL('**/courses/next-term')
    })
  },
  (ctx) => makeUser(ctx, { email: 'admin@example.test', isAdmin: true }),
)
