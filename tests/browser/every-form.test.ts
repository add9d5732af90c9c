import type { Locator, Page, Request } from 'playwright-core'
import { describe, expect, test } from 'vitest'
import announcements from '../../messages/en/announcements.json'
import { SESSION_COOKIE } from '../../server/people/accounts/sessions'
import { inBrowserWith, PATIENTLY, visit } from '../support/browser'
import { postgresBinFolder } from '../support/programs'
import { COURSE, startWorld, type World } from '../support/world'
import { addressOf, pages } from '../support/world-pages'
import { expectOtherTabKept, sendAboutRemoved, storedField, TEXT_FIELDS } from './stale-forms'

const FORMS = 'main form[action]:visible'
const OPENERS = 'main [aria-haspopup=dialog]:visible'

interface StaleOutcomes {
  /** Forms that said that their subject no longer exists, and what the others said. */
  gone: number
  others: Set<string>
  /** Forms that were tried against another tab's edit, and filled ones that cannot notice such an edit. */
  edits: number
  unguarded: Set<string>
}

const pageIs = (page: Page, age: string) => page.locator(`[data-page=${age}]`).waitFor({ state: 'attached' })

/** Within the application, as a link would, so that Back finds the page as it was. */
async function leave(page: Page) {
  await page.evaluate('next.router.push("/sign-on/refused?left")')
  await page.waitForURL(/\?left$/)
}

/** Sends a form twice at once. It must ask once, say why that failed, and keep its fields. */
async function expectKeptAfterFailure(page: Page, form: Locator, notice: string) {
  const field = form.locator(TEXT_FIELDS).first()
  if (await field.count()) await field.fill('typed')
  const fields = () => form.evaluate((element: HTMLFormElement) => JSON.stringify([...new FormData(element)]))
  const before = await fields()
  let requests = 0
  const count = (request: Request) => (requests += Number('next-action' in request.headers()))
  page.on('request', count)
  await form.evaluate((element: HTMLFormElement) => {
    element.noValidate = true
    element.requestSubmit()
    element.requestSubmit()
  })
  await form.getByRole('alert').getByText(notice).waitFor()
  page.off('request', count)
  expect({ requests, fields: await fields() }, page.url()).toEqual({ requests: 1, fields: before })
}

/** The page's forms, each as the way to it in any tab. A dialog's is opened, and Escape closes it. */
async function waysToForms(page: Page) {
  const plain = (await page.locator(FORMS).all()).map((_, index) => async (tab: Page) => tab.locator(FORMS).nth(index))
  const inDialogs = (await page.locator(OPENERS).all()).map((_, index) => async (tab: Page) => {
    await tab.locator(OPENERS).nth(index).click()
    await tab.getByRole('dialog').waitFor()
    return tab.getByRole('dialog').locator('form[action]')
  })
  return [...plain, ...inDialogs]
}

/** Notes how each form answers when its subject is gone, and tries the page's first edit against another tab. */
async function tryStale(page: Page, route: string, found: StaleOutcomes) {
  let edit: (() => Promise<void>) | undefined
  for (const find of await waysToForms(page)) {
    const form = await find(page)
    if (await form.count()) {
      const name = await storedField(form)
      if (name && (await form.locator('[name=saved]').count())) edit ??= () => expectOtherTabKept(page, name, find)
      else if (name) found.unguarded.add(`${route} ${name}`)
      const outcome = await sendAboutRemoved(form)
      if (outcome?.endsWith('not-found')) found.gone++
      else if (outcome) found.others.add(`${route} ${outcome}`)
    }
    await page.keyboard.press('Escape')
  }
  await edit?.()
  if (edit) found.edits++
}

describe.skipIf(!postgresBinFolder())('every form', () => {
  let world: World

  async function start() {
    world = await startWorld()
    return { ...world.server, stop: world.stop }
  }

  inBrowserWith(start, 'in a browser', (site) => {
    async function become(page: Page, visitor: Parameters<World['signIn']>[0] | 'nobody') {
      const session = { name: SESSION_COOKIE, value: visitor === 'nobody' ? '' : await world.signIn(visitor) }
      await page.context().addCookies([session, world.launch.cookie].map((one) => ({ ...one, url: site.server.url })))
    }

    test(
      'keeps what was typed after Back, offline, sent twice, signed out and stale',
      { timeout: 900_000 },
      async () => {
        const page = await site.visitor()
        // A live page then does not refresh itself. Next reloads a page whose refresh is cut off on its way.
        await page.route('**/api/v1/me', (route) => route.abort())
        const tried = { pages: 0, forms: 0, dialogs: 0 }
        const stale: StaleOutcomes = { gone: 0, others: new Set(), edits: 0, unguarded: new Set() }
        for (const { route, who, given } of pages) {
          // An instructor has the most forms on a course's pages, but for those that are a student's own.
          const visitor = who.includes('instructor') && /^\/courses(?!.*exercises)/.test(route) ? 'instructor' : who[0]
          await become(page, visitor)
          await visit(page, addressOf(world, route, given?.(world)))
          const openers = page.locator(OPENERS)
          if ((await page.locator(FORMS).count()) + (await openers.count()) === 0) continue
          tried.pages++

          await leave(page)
          await page.context().setOffline(true)
          await page.goBack()
          await page.getByRole('alert').getByText('may be out of date').waitFor()
          const forms = await page.locator(FORMS).all()
          for (const form of forms) await expectKeptAfterFailure(page, form, 'The server did not answer')
          tried.forms += forms.length
          for (const opener of await openers.all()) {
            await opener.click()
            const form = page.getByRole('dialog').locator('form[action]')
            if (await form.count()) await expectKeptAfterFailure(page, form, 'The server did not answer')
            await page.keyboard.press('Escape')
            tried.dialogs++
          }

          const fields = page.locator(FORMS).locator(TEXT_FIELDS)
          const typed = () =>
            fields.evaluateAll((all: HTMLInputElement[]) => all.filter(({ value }) => value === 'typed').length)
          const typedOffline = await typed()
          await page.context().setOffline(false)
          await pageIs(page, 'current')
          expect(await typed(), route).toBe(typedOffline)

          if (!who.includes('nobody')) {
            await become(page, 'nobody')
            // Anyone may choose a language.
            const guarded = page.locator(FORMS).filter({ hasNot: page.locator('[name=locale]') })
            for (const form of await guarded.all()) await expectKeptAfterFailure(page, form, 'You are signed out')
            await become(page, visitor)
          }
          await page.locator(FORMS).evaluateAll((all: HTMLFormElement[]) => all.forEach((form) => form.reset()))
          await tryStale(page, route, stale)
        }
        expect(stale.gone).toBeGreaterThan(35)
        expect(stale.edits).toBeGreaterThanOrEqual(7)
        expect([...stale.others].filter((outcome) => !outcome.endsWith('link-invalid'))).toEqual([
          '/join/[code] code: invalid-input',
          '/account userId: forbidden',
          '/courses/[course]/failed-gradings id: ok',
          '/courses/[course]/assignments/new course: invalid-input',
        ])
        // Forms that create something, and the marks, which have a revision of their own.
        expect([...stale.unguarded]).toEqual([
          '/lti/continue title',
          '/courses/new slug',
          '/courses/[course]/review/[assignment]/[pack]/[exercise]/[student] remark',
          '/courses/[course]/assignments/new slug',
          '/courses/[course]/settings/copy slug',
        ])
        expect(tried.forms).toBeGreaterThan(25)
        expect(tried.dialogs).toBeGreaterThan(5)
      },
    )

    test('shows present values after Back, takes a double click once, and notices a new sign-in', async () => {
      const page = await site.visitor()
      await become(page, 'instructor')
      await visit(page, `/courses/${COURSE}/settings`)
      await leave(page)
      await world.ctx.db.course.update({ where: { slug: COURSE }, data: { title: 'Changed meanwhile' } })
      await page.goBack()
      await expect.poll(() => page.getByLabel('Title').first().inputValue(), PATIENTLY).toBe('Changed meanwhile')

      await visit(page, `/courses/${COURSE}`)
      const form = page.locator('form', { has: page.locator('[name=body]') })
      await page.getByRole('button', { name: announcements.course.post }).click()
      await form.locator('[name=body]').fill('Only once')
      await become(page, 'nobody')
      await form.locator('[type=submit]').click()
      await form.getByText('You are signed out').waitFor()
      await become(page, 'instructor')
      await form.getByText('You are signed in again').waitFor()
      await form.locator('[type=submit]').dblclick()
      await page.locator('.prose', { hasText: 'Only once' }).waitFor()
      expect(await world.ctx.db.announcement.count({ where: { body: 'Only once' } })).toBe(1)
    })

    test('a regrade request that cannot be typeset is shown as source', async () => {
      const bomb = String.raw`$\def\a{${'x+'.repeat(900)}}${'\\a'.repeat(900)}$`
      const message = `${bomb} $${'{'.repeat(600)}${'}'.repeat(600)}$ but $ x $ is fine`
      await world.ctx.db.regradeRequest.updateMany({ data: { message } })
      const page = await site.visitor()
      await become(page, 'instructor')
      await visit(page, `/courses/${COURSE}/review/requests`)
      expect(await page.locator('[data-unrendered]').allInnerTexts()).toEqual([
        'Shown as source: its macros expand to too much.',
        'Shown as source: it is nested too deeply.',
      ])
      expect(await page.locator('.katex').count()).toBe(1)
    })
  })
})
