import type { Page } from 'playwright-core'
import { afterAll, describe, expect, test } from 'vitest'
import type { Context } from '../../server/base/context'
import { Cleanup } from '../../server/base/cleanup'
import { openContext } from '../../server/operations/context/open'
import { runGradingJob } from '../../server/coursework/grading/run-grading-job'
import { addQuietSample, expectAccessible, inBrowserWith, PATIENTLY, putCode } from '../support/browser'
import { samplePath, signIn, solution, visit, type Site } from '../support/browser'
import { silentLog } from '../support/data-folder'
import { startPostgresql } from '../support/postgresql'
import { postgresBinFolder } from '../support/programs'
import { startServer } from '../support/server'
import { announced, button, editorText, openTab, submit } from './workbench-page'

const HAB = 'hash-functions/hab'
const cleanup = new Cleanup()
let ctx: Context

/** With no worker and a database that the tests share, they choose when a submission is graded or a login ends. */
async function start() {
  const { url: databaseUrl, stop } = await startPostgresql()
  cleanup.add(stop)
  ctx = (await openContext(cleanup, { storage: { databaseUrl }, log: silentLog, url: 'http://pigeonhole.test' })).ctx
  await addQuietSample(ctx)
  await ctx.db.assignment.updateMany({ data: { scoring: 'last' } })
  return startServer({ databaseUrl, args: ['--no-sample', '--workers', '0'] })
}

async function atWork(site: Site, number: number) {
  const email = `student${number}@sample.test`
  const page = await site.signedIn(email)
  await visit(page, samplePath(HAB))
  const where = { user: { email } }
  return {
    page,
    email,
    submissions: () => ctx.db.submission.findMany({ where, orderBy: { sequence: 'asc' }, include: { source: true } }),
    storedDraft: async () => JSON.parse((await ctx.db.draft.findFirstOrThrow({ where })).sourceJson),
  }
}

const draftIs = (page: Page, status: string) => page.locator(`[data-draft=${status}]`).waitFor()
const shows = (page: Page, source: string) => expect.poll(() => editorText(page), PATIENTLY).toBe(source)
const grade = (id: string) => runGradingJob(ctx, { id: 'test', grader: ctx.grader, stopping: false }, id)

describe.skipIf(!postgresBinFolder())('work is never lost', () => {
  afterAll(() => cleanup.run())

  inBrowserWith(start, 'when', (site) => {
    test('the login expires while typing', async () => {
      const { page, email, submissions } = await atWork(site, 1)
      await page.locator('.view-lines').waitFor()
      await ctx.db.session.updateMany({ where: { user: { email } }, data: { expiresAt: new Date(0) } })
      await submit(page, '// typed while signed out')
      await page.getByRole('alert').getByText('You are signed out').waitFor()
      await draftIs(page, 'local')

      const [otherTab] = await Promise.all([page.waitForEvent('popup'), page.getByText('Sign in in a new tab').click()])
      await otherTab.getByLabel('Password').waitFor()
      await signIn(otherTab, await site.server.signInLink(email))
      await otherTab.close()
      await draftIs(page, 'saved')
      await button(page, 'Submit').click()
      await announced(page, 'Submission 1. In the queue')
      expect(await submissions()).toMatchObject([{ source: { sourceJson: '"// typed while signed out"' } }])
    })

    test('the network drops while typing, and the tab is closed', async () => {
      const { page, submissions, storedDraft } = await atWork(site, 2)
      await page.locator('.view-lines').waitFor()
      // The server is cut off from the page, not from the editor's files, which are still on their way.
      await page.route('**/api/**', (route) => route.abort('internetdisconnected'))
      await submit(page, '// typed offline')
      await page.getByRole('alert').getByText('The server did not answer').waitFor()
      await draftIs(page, 'local')
      await page.close()

      const again = await page.context().newPage()
      await visit(again, samplePath(HAB))
      await shows(again, '// typed offline')
      await draftIs(again, 'saved')
      expect(await storedDraft()).toBe('// typed offline')

      // This time the submission arrives, and only the answer is lost.
      await again.route('**/workbench/submit', (route) => route.fetch().then(() => route.abort()), { times: 1 })
      await button(again, 'Submit').click()
      await again.getByRole('alert').getByText('The server did not answer').waitFor()
      await button(again, 'Submit').click()
      await announced(again, 'Submission 1.')
      expect(await submissions()).toHaveLength(1)
    })

    test('two tabs edit one exercise', async () => {
      const { page: first, storedDraft } = await atWork(site, 3)
      const second = await first.context().newPage()
      await Promise.all([second.waitForResponse('**/workbench/state'), visit(second, samplePath(HAB))])
      // Or it might take up the first tab's text before anything is typed in it, which is no conflict.
      await second.route('**/workbench/state', (route) => route.abort())
      await putCode(first, '// first tab')
      await expect.poll(storedDraft, PATIENTLY).toBe('// first tab')

      await putCode(second, '// second tab')
      await second.getByRole('alert').getByText('changed in another tab').waitFor()
      expect(await storedDraft()).toBe('// first tab')
      await button(second, 'Compare them').click()
      expect(await second.getByRole('dialog').innerText()).toMatch(/first tab[^]*second tab/)
      await expectAccessible(second)
      await second.getByRole('dialog').getByRole('button', { name: 'Keep this version' }).click()
      await expect.poll(storedDraft, PATIENTLY).toBe('// second tab')

      await first.route('**/workbench/state', (route) => route.abort())
      await putCode(first, '// first tab again')
      await button(first, 'Take the other version').click()
      await shows(first, '// second tab')
      await first.locator('.editor-scrollable').click()
      await first.keyboard.press('ControlOrMeta+z')
      await shows(first, '// first tab again')
    })

    test('a slow submission finishes after a later, faster one', async () => {
      const { page, submissions } = await atWork(site, 4)
      // A date on which a delay of `-Date.now()` wraps round to twelve days, and no verdict would arrive.
      await page.evaluate(() => void (Date.now = () => 2 ** 41 - 2 ** 30 + Math.round(performance.now())))
      await submit(page, 'export const nothing = 0')
      await announced(page, 'Submission 1. In the queue')
      await submit(page, solution(HAB, 'accepted/direct.ts'))
      await announced(page, 'Submission 2. In the queue')
      const [slow, fast] = await submissions()

      await grade(fast.id)
      await announced(page, 'Submission 2. Accepted')
      await grade(slow.id)
      await openTab(page, 'Submissions')
      const rows = page.getByRole('list', { name: 'Submissions' }).getByRole('listitem')
      await rows.getByText('Does not compile').waitFor()
      expect(await rows.allInnerTexts()).toEqual([
        expect.stringMatching(/Submission 2\s+Counts[^]*Accepted/),
        expect.stringMatching(/Submission 1[^]*Does not compile/),
      ])
      expect(await page.getByTestId('score').innerText()).toContain('10 / 10')
      await openTab(page, 'Result')
      await page.getByRole('heading', { name: 'Accepted' }).waitFor()
    })

    test('Enter is pressed in the editor, and Submit is clicked twice', async () => {
      const { page, submissions } = await atWork(site, 5)
      await putCode(page, '// one')
      await page.keyboard.press('Enter')
      await page.keyboard.press('Shift+Enter')
      await shows(page, '// one\n\n')
      await draftIs(page, 'saved')
      expect(await submissions()).toHaveLength(0)

      await button(page, 'Submit').dblclick()
      await announced(page, 'Submission 1.')
      await page.locator('button:not([aria-disabled])', { hasText: /^Submit$/ }).waitFor()
      expect(await submissions()).toHaveLength(1)
    })

    test('a curly quote or a no-break space is pasted from a PDF', async () => {
      const { page } = await atWork(site, 6)
      const result = page.getByRole('tabpanel')
      await putCode(page, '// pasted\nconst word = “hash”')
      await button(page, 'Run').click()
      await result.getByText(/Line 2, column 14 .*U\+201C/).waitFor()
      await page.locator('.view-overlays .marked-line').waitFor({ state: 'attached' })
      await button(page, 'Go to line 2').click()
      await page.keyboard.press('Delete')
      await shows(page, '// pasted\nconst word = hash”')

      await page.getByLabel('Programming language').selectOption('python')
      await putCode(page, 'x\u00a0= 1')
      await button(page, 'Run').click()
      await result.getByText(/Line 1, column 2 .*U\+00A0/).waitFor()
    })
  })
})
