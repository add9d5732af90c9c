import { readFileSync } from 'node:fs'
import type { Page } from 'playwright-core'
import { afterAll, expect, it, vi } from 'vitest'
import { inBrowser, visit } from '../support/browser'
import { encode, workbook } from '../support/rosters'
import { startSmtp } from '../support/smtp'

const smtp = await startSmtp()
for (const [name, value] of Object.entries(smtp.environment)) vi.stubEnv(name, value)
afterAll(smtp.stop)

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).last().click()
const follow = (page: Page, name: string) => page.getByRole('link', { name, exact: true }).click()
const see = (page: Page, text: string) => page.getByText(text).first().waitFor()

async function download(page: Page, button: string) {
  const [file] = await Promise.all([page.waitForEvent('download'), press(page, button)])
  return readFileSync(await file.path(), 'utf8')
}

inBrowser('people', (site) => {
  it('imports a roster through its questions, invites, and resets a password by mail', async () => {
    const page = await site.signedIn('teacher@sample.test')
    const choose = (bytes: Uint8Array) =>
      page.getByLabel('Roster file').setInputFiles({ name: 'class', mimeType: 'text/csv', buffer: Buffer.from(bytes) })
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
    expect(await download(page, 'Download the links')).toMatch(/No Mail,,nomail,,http\S+\/sign-in\/\w+/)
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
})
