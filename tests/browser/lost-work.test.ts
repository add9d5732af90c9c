import type { Page } from 'playwright-core'
import { afterAll, describe, expect, test } from 'vitest'
import { builtInPacks, sampleSolutions } from '../../grader'
import type { Context } from '../../server/base/context'
import { Cleanup } from '../../server/base/cleanup'
import { openContext } from '../../server/operations/context/open'
import { runGradingJob } from '../../server/coursework/grading/run-grading-job'
import { expectAccessible, inBrowserWith, PATIENTLY, putCode } from '../support/browser'
import { expectFitsPhone, PHONE, samplePath, signIn, solution, visit, type Site } from '../support/browser'
import { silentLog } from '../support/data-folder'
import { startPostgresql } from '../support/postgresql'
import { postgresBinFolder } from '../support/programs'
import { startServer } from '../support/server'
import { announced, button, editorText, openTab, submit } from './workbench-page'
import { addQuietSample } from '../support/quiet-server'

const HAB = 'hash-functions/hab'
const WITH_PROOF = 'hash-functions/ceil-inequality'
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
      await page.getByText('You are signed in again').waitFor()
      expect(await page.getByText('You are signed out').count()).toBe(0)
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
      await button(first, 'Earlier drafts').click()
      await first.getByRole('dialog').getByText('// first tab', { exact: false }).first().waitFor()
      expect(await button(first, /^The other of two versions/).count()).toBe(2)
    })

    test('the draft is replaced, again and again and offline, and is wanted on another device', async () => {
      const { page, email, storedDraft } = await atWork(site, 7)
      await draftIs(page, 'none')
      await putCode(page, '// an hour of work')
      await button(page, 'Start again from the starter code').dblclick()
      await page.locator('.editor-scrollable').click()
      await page.keyboard.type('x')
      await button(page, 'Undo').click()
      await shows(page, '// an hour of work')

      await page.route('**/api/**', (route) => route.abort('internetdisconnected'))
      await putCode(page, '// typed offline')
      const file = { name: 'hab.ts', buffer: Buffer.from('// uploaded'), mimeType: 'text/plain' }
      await page.locator('input[type=file]').setInputFiles(file)
      await shows(page, '// uploaded')
      await draftIs(page, 'local')
      await page.unroute('**/api/**')
      await expect.poll(storedDraft, PATIENTLY).toBe('// uploaded')
      await expect.poll(() => ctx.db.replacedDraft.count({ where: { user: { email } } }), PATIENTLY).toBe(3)

      const phone = await site.signedIn(email, { viewport: PHONE, hasTouch: true, isMobile: true })
      await visit(phone, samplePath(HAB))
      await button(phone, 'Code').tap()
      await button(phone, 'Earlier drafts').tap()
      await button(phone, /^Before an upload/).waitFor()
      await button(phone, /^Before starting again/).tap()
      await expectAccessible(phone)
      await button(phone, 'Restore this draft').tap()
      await expect.poll(storedDraft, PATIENTLY).toBe('// an hour of work')
      await phone.getByRole('textbox', { name: 'Code editor' }).fill('a\nb\nc')
      expect(await phone.getByTestId('line-numbers').innerText()).toBe('1\n2\n3')
    })

    test('Back is pressed, offline or not', async () => {
      const { page, email, submissions, storedDraft } = await atWork(site, 8)
      const openReading = async () => {
        await openTab(page, 'Statement')
        await page.getByRole('link', { name: /^Read the theory/ }).click()
        await page.waitForURL(/reading/)
      }
      await page.getByRole('main').getByRole('link').first().click()
      await page.getByRole('link', { name: /^Not started A universal family/ }).click()
      const right = solution(HAB, 'accepted/direct.ts')
      await submit(page, right)
      await announced(page, 'Submission 1. In the queue')
      await grade((await submissions())[0].id)
      await announced(page, 'Submission 1. Accepted')
      await putCode(page, '// written before the reading')
      // A draft that is still unsaved when the network goes has another status.
      await expect.poll(storedDraft, PATIENTLY).toBe('// written before the reading')
      await draftIs(page, 'saved')
      await openReading()

      await page.context().setOffline(true)
      await page.goBack()
      await page.getByText('this page may be out of date').waitFor()
      await shows(page, '// written before the reading')
      await draftIs(page, 'unchecked')
      await announced(page, 'Submission 1. Accepted')
      await page.context().setOffline(false)
      await draftIs(page, 'saved')
      await page.locator('[data-page=current]').waitFor({ state: 'attached' })
      expect(await page.getByRole('main').getByRole('alert').count()).toBe(0)
      expect(await storedDraft()).toBe('// written before the reading')

      // Another device goes on meanwhile, and this tab learns of it only when Submit is pressed.
      await openReading()
      const newer = { sourceJson: '"// from another device"', revision: { increment: 1 } }
      await ctx.db.draft.updateMany({ where: { user: { email } }, data: newer })
      let release = () => {}
      const held = new Promise<void>((resolve) => (release = resolve))
      await page.route('**/workbench/state', (route) => held.then(() => route.continue()))
      await page.goBack()
      await draftIs(page, 'unchecked')
      await button(page, 'Submit').click()
      release()
      await page.getByText('This is a newer draft').waitFor()
      await shows(page, '// from another device')
      expect(await submissions()).toHaveLength(1)

      await page.goBack()
      await page.getByRole('link', { name: /^Solved A universal family.*10 \/ 10/ }).waitFor()
    })

    test('an exercise also asks for a proof, and its rules change under the open page', async () => {
      const email = 'student9@sample.test'
      const where = { slug: 'hash-functions' }
      await ctx.db.assignment.updateMany({ where, data: { languages: ['typescript'] } })
      const page = await site.signedIn(email)
      await visit(page, samplePath(WITH_PROOF))
      await ctx.db.assignment.updateMany({ where, data: { languages: [] } })
      await page.evaluate(() => dispatchEvent(new Event('focus')))
      await page.getByLabel('Programming language').selectOption('python')
      await expect.poll(() => editorText(page), PATIENTLY).toContain('def ')
      await page.getByLabel('Programming language').selectOption('typescript')

      const empty = { ok: true, data: { verdict: 'accepted', results: [] } }
      await page.route('**/workbench/run', (route) => route.fulfill({ json: empty }), { times: 1 })
      await button(page, 'Run').click()
      await page.getByRole('heading', { name: 'The code loads, but nothing was tried' }).waitFor()
      await openTab(page, 'Own input')
      await page.getByRole('textbox', { name: 'Input' }).fill('{}')
      await page.keyboard.press('ControlOrMeta+Enter')
      await page.getByText(/^input\S* (is missing|must be)/).waitFor()

      const accepted = sampleSolutions(builtInPacks().find(({ id }) => id === where.slug)!).find(
        ({ exercise, path }) => exercise === WITH_PROOF && /accepted.*ts$/.test(path),
      )!
      await submit(page, accepted.source)
      await announced(page, 'Submission 1. In the queue')
      await grade((await ctx.db.submission.findFirstOrThrow({ where: { user: { email } } })).id)
      await button(page, 'Write the answer').waitFor()
      expect(await page.getByRole('tabpanel').locator('time').innerText()).toMatch(/\d\d:\d\d.* [A-Z]{2,}/)

      const home = await page.context().newPage()
      await visit(home, '/')
      await home.getByRole('link', { name: /^Written answer not handed in.*Written answer due/ }).waitFor()
      await home.getByRole('link', { name: 'Write the answer' }).waitFor()
      await expectFitsPhone(home)
      await home.close()

      await button(page, 'Write the answer').click()
      await page.getByLabel('Your answer').fill('For $5 or $6: $ x $, \\( y \\) and \\[ z \\] but $\\def\\a{\\a}\\a$')
      // A run would open the Result tab, and hide the preview.
      await page.keyboard.press('ControlOrMeta+Enter')
      const preview = page.getByRole('region', { name: 'Preview' })
      await preview.getByText('its macros expand to too much').waitFor()
      expect(await preview.locator('.katex').count()).toBe(3)
      await button(page, 'Hand in the answer').click()
      await button(page, 'Answer received').waitFor()
      await page.getByTestId('score').getByRole('img', { name: 'Solved' }).waitFor()
      await expectAccessible(page)

      await page.setViewportSize(PHONE)
      const edges = await page
        .getByRole('tab')
        .evaluateAll((tabs) => tabs.map((tab) => tab.getBoundingClientRect().right))
      expect(Math.max(...edges)).toBeLessThanOrEqual(PHONE.width)
      await page.getByRole('main').getByRole('link').first().click()
      await page.getByRole('link', { name: /^Solved.*Answer received/ }).waitFor()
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
