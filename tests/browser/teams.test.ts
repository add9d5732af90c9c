import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import type { Context } from '../../server/base/context'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { givePack } from '../../server/coursework/packs/give-pack'
import { SAMPLE_TEACHER, sampleStudent } from '../../server/operations/sample/create-sample-course'
import { toActor } from '../../server/people/accounts/actor'
import { expectFitsPhone, inBrowser, screenshot, visit } from '../support/browser'
import { RIGHT } from '../support/course'
import { tinyPack } from '../support/tiny-pack'
import { button, openTab } from './workbench-page'

const PAIRS = '/courses/sample/assignments/pairs'
const names: string[] = []
const see = (page: Page, text: string) => page.getByText(text).first().waitFor()

async function prepare(ctx: Context) {
  const user = (email: string) => ctx.db.user.findUniqueOrThrow({ where: { email } })
  await givePack(ctx, null, { course: 'sample', bundle: await tinyPack(), origin: 'test' })
  const fields = { course: 'sample', slug: 'pairs', title: 'Pairs', exercises: [{ id: 'tiny/double' }] }
  await createAssignment(ctx, toActor(await user(SAMPLE_TEACHER)), fields)
  for (const number of [1, 2, 3]) names[number] = (await user(sampleStudent(number))).name
}

inBrowser(
  'teams',
  (site) => {
    test('two students pair up and share their work, and an instructor changes the team from a file', async () => {
      const [teacher, first, second] = await Promise.all(
        [SAMPLE_TEACHER, sampleStudent(1), sampleStudent(2)].map((email) => site.signedIn(email)),
      )
      await visit(teacher, `${PAIRS}/edit`)
      await teacher.getByLabel('Students in a team').fill('2')
      await screenshot(teacher, 'teams form')
      await button(teacher, 'Save').click()
      await teacher.getByRole('link', { name: 'Teams' }).waitFor()

      await visit(first, PAIRS)
      await first.getByLabel('Invite a classmate').fill(sampleStudent(2))
      await button(first, 'Invite').click()
      await see(first, 'who has yet to answer')
      for (const path of ['/', '/courses/sample', `${PAIRS}/exercises/tiny/double`]) {
        await visit(second, path)
        await see(second, 'invites you to a team')
      }
      await screenshot(second, 'teams invitation beside the editor')
      await second.getByRole('link', { name: 'invites you to a team' }).click()
      await see(second, 'invites you to form a team')
      await screenshot(second, 'teams invitation')
      await expectFitsPhone(second)
      await button(second, /^Accept/).click()
      await see(second, `You work with ${names[1]}.`)

      await visit(second, `${PAIRS}/exercises/tiny/double`)
      await openTab(second, 'Submissions')
      const data = { assignment: 'pairs', exercise: 'tiny/double', language: 'typescript', source: RIGHT }
      const headers = { origin: site.server.url }
      expect((await first.request.post('/api/v1/courses/sample/submissions', { data, headers })).status()).toBe(202)
      await second
        .getByRole('list', { name: 'Submissions' })
        .getByRole('listitem')
        .filter({ hasText: names[1] })
        .getByText('Counts')
        .waitFor()
      await screenshot(second, 'teams history')

      await visit(teacher, `${PAIRS}/teams/import`)
      const buffer = Buffer.from(`Email;Team\n${sampleStudent(2)};A\n${sampleStudent(3)};A\nnobody@sample.test;B\n`)
      await teacher.getByLabel('File of teams').setInputFiles({ name: 'teams.csv', mimeType: 'text/csv', buffer })
      await see(teacher, 'is no student of this course')
      await screenshot(teacher, 'teams file')
      await button(teacher, 'Make these teams').click()
      await teacher.getByRole('dialog').getByText(`the attempts that it used (1): ${names[2]}.`).waitFor()
      await screenshot(teacher, 'teams preview')
      await button(teacher, 'Confirm the change').click()
      await teacher.getByRole('link', { name: 'Go to Teams' }).click()
      await button(teacher, `Take out ${names[3]}`).waitFor()
      await screenshot(teacher, 'teams page')
      await expectFitsPhone(teacher)
      await visit(second, PAIRS)
      await see(second, `You work with ${names[3]}.`)
    })
  },
  prepare,
)
