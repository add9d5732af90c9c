import type { Page } from 'playwright-core'
import { expect, it } from 'vitest'
import type { Context } from '../../server/base/context'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { givePack } from '../../server/coursework/packs/give-pack'
import { setOverride } from '../../server/grades/review/set-override'
import { SAMPLE_TEACHER, sampleStudent } from '../../server/operations/sample/create-sample-course'
import { toActor } from '../../server/people/accounts/actor'
import { linkForMember } from '../../server/people/courses/invite'
import { createCourse } from '../../server/people/courses/create-course'
import { addMember } from '../../server/people/rosters/add-member'
import { expectFitsPhone, inBrowser, screenshot, visit } from '../support/browser'
import { makeUser } from '../support/course'
import { checker, tinyPack, tinyPackFolder } from '../support/tiny-pack'

const COURSE = '/courses/sample'
const ids: string[] = []
const links: string[] = []

const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).last().click()
const see = (page: Page, text: string) => page.getByText(text).first().waitFor()

async function confirm(page: Page, name: string, shown: RegExp) {
  const preview = page.getByRole('dialog', { name: 'Check before saving' })
  expect(await preview.innerText()).toMatch(shown)
  await screenshot(page, `preview of ${name}`)
  await press(page, 'Confirm the change')
  await preview.waitFor({ state: 'detached' })
}

/** Students 1 to 3 have points. Someone without an address is in two courses, and has a link from each. */
async function prepare(ctx: Context) {
  const find = async (email: string) => toActor(await ctx.db.user.findUniqueOrThrow({ where: { email } }))
  const teacher = await find(SAMPLE_TEACHER)
  await makeUser(ctx, { email: 'admin@example.test', isAdmin: true })
  await createCourse(ctx, teacher, { slug: 'second', title: 'Second course' })
  const bundle = await tinyPack()
  for (const course of ['sample', 'second']) {
    await givePack(ctx, null, { course, bundle, origin: 'test' })
    const { userId } = await addMember(ctx, teacher, { course, name: 'Sample Guest', login: 'guest' })
    links.push(new URL((await linkForMember(ctx, teacher, { course, userId }))!).pathname)
  }
  const exercises = [{ id: 'tiny/double', points: 16, question: 'Why?', rubric: [{ id: 'a', title: 'A', points: 4 }] }]
  await createAssignment(ctx, teacher, { course: 'sample', slug: 'sums', title: 'Sums', exercises })
  for (const number of [1, 2, 3]) {
    const userId = (ids[number] = (await find(sampleStudent(number))).id)
    const place = { course: 'sample', assignment: 'sums', exercise: 'tiny/double' }
    await setOverride(ctx, teacher, { ...place, userId, points: 10 + number, reason: 'Oral exam' })
  }
}

inBrowser(
  'previews',
  (site) => {
    it('come before a new assignment, and before dropping, importing and erasing', async () => {
      const page = await site.signedIn('admin@example.test')
      await visit(page, `${COURSE}/assignments/sums`)
      expect(await page.getByText('Written answer due').count()).toBe(0)
      await visit(page, `${COURSE}/assignments/new`)
      await page.getByLabel('Title').fill('More')
      await page.getByRole('checkbox', { name: /^Double/ }).check()
      await press(page, 'Create the assignment')
      await confirm(page, 'a new assignment', /totals of 3 students will be out of .* percentages fall/)

      await visit(page, `${COURSE}/people/${ids[1]}`)
      await press(page, 'Drop')
      await press(page, 'Drop')
      await confirm(page, 'dropping', /Sample Student 1\s+Sums[^]*11 \/ 20\s+not in the gradebook/)
      await see(page, 'This person was dropped')

      await visit(page, `${COURSE}/people/import`)
      const buffer = Buffer.from(`Name,E-mail,Login\nSample Student 3,${sampleStudent(3)},\nSample Guest,,guest\n`)
      await page.getByLabel('Roster file').setInputFiles({ name: 'class.csv', mimeType: 'text/csv', buffer })
      await page.getByLabel(/^Drop the \d+ students/).check()
      await press(page, 'Import')
      await confirm(page, 'importing', /Sample Student 2\s+Sums[^]*12 \/ 20\s+not in the gradebook/)
      await see(page, 'Go to People')

      await visit(page, `/admin/users/${ids[3]}`)
      await press(page, 'Erase this person')
      await page.getByLabel('I understand').check()
      await press(page, 'Erase this person')
      await confirm(page, 'erasing', /Sample Student 3\s+Sums[^]*13 \/ 20\s+not in the gradebook/)
      await page.waitForURL('**/admin/users')

      await visit(page, '/admin/packs')
      const folder = tinyPackFolder({ 'double/exercise.ts': checker({ fields: "title: 'Twice'" }) })
      await page.getByLabel('Folder or git URL').fill(folder)
      await page.getByLabel('Course', { exact: true }).selectOption('sample')
      await press(page, 'Verify and install')
      await confirm(page, 'a pack', /will grade new submissions in: .*Sums/)
      const row = (course: string) => page.getByRole('row').filter({ hasText: course })
      await row('Sample course').getByRole('button', { name: 'Take away' }).click()
      await page.getByRole('dialog').getByRole('button', { name: 'Take away' }).click()
      await page.getByRole('dialog').getByRole('alert').waitFor()
      await screenshot(page, 'preview of taking away')
      await press(page, 'Cancel')
      await row('Second course').getByRole('button', { name: 'Take away' }).click()
      await page.getByRole('dialog').getByRole('button', { name: 'Take away' }).click()
      await row('Second course').waitFor({ state: 'detached' })
    })

    it('adds a second course to an account that was handed out, with a password of the student’s own', async () => {
      const page = await site.visitor()
      await visit(page, links[0])
      await page.getByLabel('New password').fill('told by an instructor')
      await press(page, 'Set the password')
      await see(page, 'Hello, Sample Guest')
      await page.context().clearCookies()
      await visit(page, links[1])
      await page.getByRole('main').getByRole('link', { name: 'Sign in', exact: true }).click()
      await page.getByLabel('E-mail address').fill('guest')
      await page.getByLabel('Password').fill('told by an instructor')
      await press(page, 'Sign in')
      await page.getByLabel('New password').fill('known to me alone')
      await screenshot(page, 'preview of a second course')
      await expectFitsPhone(page)
      await press(page, 'Open the course')
      await page.waitForURL('**/courses/second')
    })
  },
  prepare,
)
