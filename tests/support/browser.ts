import { mkdirSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { AxeBuilder } from '@axe-core/playwright'
import { chromium, type Browser, type BrowserContext, type BrowserContextOptions, type Page } from 'playwright-core'
import { afterAll, afterEach, beforeAll, describe, expect } from 'vitest'
import { builtInPacks, sampleSolutions } from '../../grader'
import type { Context } from '../../server/base/context'
import { chromiumPath, lightestChromiumPath } from './programs'
import { startQuietServer } from './quiet-server'
import type { TestServer } from './server'

export const DESKTOP = { width: 1440, height: 900 }
export const PHONE = { width: 375, height: 740 }

/** For `expect.poll`, whose own second is too short on a busy machine. */
export const PATIENTLY = { timeout: 40_000, interval: 100 }

export const launchChromium = () => chromium.launch({ executablePath: lightestChromiumPath(), args: ['--disable-gpu'] })

/** Collects script errors, breaches of the content security policy, server errors and requests to another host. */
async function watch(context: BrowserContext, origin: string, problems: string[]) {
  await context.addInitScript(() =>
    addEventListener('securitypolicyviolation', (event) =>
      console.error(`${event.violatedDirective} forbids ${event.blockedURI}`),
    ),
  )
  context.on('weberror', (error) => problems.push(`uncaught: ${error.error().stack}`))
  context.on('console', (message) => {
    // Tests ask for refusals and cut the network on purpose. Responses are judged below.
    const failedRequest = message.text().startsWith('Failed to load resource')
    if (message.type() === 'error' && !failedRequest) problems.push(`console: ${message.text()}`)
  })
  context.on('request', (request) => {
    if (/^https?:/.test(request.url()) && !request.url().startsWith(`${origin}/`))
      problems.push(`another host: ${request.url()}`)
  })
  context.on('response', (response) => {
    const asset = ['script', 'stylesheet', 'font', 'image'].includes(response.request().resourceType())
    if (response.status() >= (asset ? 400 : 500)) problems.push(`${response.status()}: ${response.url()}`)
  })
}

export interface Site {
  server: TestServer
  browser: Browser
  /** Whatever is left here fails the test. One that provokes a problem takes it out. */
  problems: string[]
  /** A page in a browser profile of its own, which is closed after the test. */
  visitor(options?: BrowserContextOptions): Promise<Page>
  /** The same, signed in and at the home page. The user is created if need be. */
  signedIn(email: string, options?: BrowserContextOptions): Promise<Page>
}

/** Runs a suite against one server, from the last build, and one Chromium. `prepare` adds to the database first. */
export function inBrowser(name: string, suite: (site: Site) => void, prepare?: (ctx: Context) => Promise<unknown>) {
  inBrowserWith(() => startQuietServer(prepare), name, suite)
}

/** The same, for a server that is started in another way. */
export function inBrowserWith(start: () => Promise<TestServer>, name: string, suite: (site: Site) => void) {
  describe.skipIf(!chromiumPath())(name, () => {
    const site = {
      problems: [] as string[],
      async visitor(options) {
        const defaults = { baseURL: site.server.url, viewport: DESKTOP, locale: 'en-GB' }
        const context = await site.browser.newContext({ ...defaults, reducedMotion: 'reduce', ...options })
        context.setDefaultTimeout(PATIENTLY.timeout)
        await watch(context, site.server.url, site.problems)
        return context.newPage()
      },
      async signedIn(email, options) {
        const [page, link] = await Promise.all([site.visitor(options), site.server.signInLink(email)])
        await signIn(page, link)
        return page
      },
    } as Site

    beforeAll(() =>
      Promise.all([
        start().then((server) => (site.server = server)),
        launchChromium().then((browser) => (site.browser = browser)),
      ]),
    )
    afterEach(async ({ task }) => {
      for (const [index, context] of site.browser.contexts().entries()) {
        const page = context.pages().at(-1)
        if (page && task.result?.state === 'fail') console.info(await screenshot(page, `failed ${task.name} ${index}`))
        await context.close()
      }
      expect(site.problems.splice(0)).toEqual([])
    })
    afterAll(() => Promise.all([site.browser?.close(), site.server?.stop()]))
    suite(site)
  })
}

/** Opens a page, and waits until it answers to clicks. */
export async function visit(page: Page, path: string) {
  const response = await page.goto(path, { waitUntil: 'commit' })
  await page.locator('body[data-hydrated]').waitFor()
  return response!
}

export async function signIn(page: Page, link: string) {
  await visit(page, link)
  await page.locator('main button[type=submit]:not([name=locale])').click()
  await page.waitForURL((url) => !url.pathname.startsWith('/sign-in'))
}

/** The page of an exercise, such as `static-dictionaries/fks`, in the sample course. */
export const samplePath = (exercise: string) =>
  `/courses/sample/assignments/${exercise.split('/')[0]}/exercises/${exercise}`

/** A built-in sample solution, by the end of its path, such as `accepted/direct.py`. */
export function solution(exercise: string, path: string) {
  const all = builtInPacks().flatMap((pack) => sampleSolutions(pack))
  const found = all.find((one) => one.exercise === exercise && one.path.endsWith(path))
  if (!found) throw new Error(`${exercise} has no solution ${path}`)
  return found.source
}

/** Replaces what Monaco holds, as a paste would. */
export async function putCode(page: Page, source: string) {
  await page.locator('.monaco-editor .editor-scrollable').click()
  await page.keyboard.press('ControlOrMeta+a')
  // Typed text would be indented again.
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer()
    clipboardData.setData('text/plain', text)
    document.activeElement!.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }))
  }, source)
}

/** Runs axe for WCAG 2.2 AA on the page as it stands, in both themes. */
export async function expectAccessible(page: Page) {
  const tags = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa']
  const found: string[] = []
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme })
    await page.evaluate(() => new Promise(requestAnimationFrame))
    // The legacy mode opens no second page. Themes differ in colour alone, so one run of the other rules is enough.
    const axe = new AxeBuilder({ page }).setLegacyMode()
    const rules = colorScheme === 'light' ? axe.withTags(tags) : axe.withRules(['color-contrast', 'link-in-text-block'])
    for (const { id, nodes } of (await rules.analyze()).violations)
      found.push(...nodes.map((node) => `${colorScheme}, ${id}: ${node.html}\n${node.failureSummary}`))
  }
  expect(found, page.url()).toEqual([])
}

/** At phone width, nothing makes the page scroll sideways. */
export async function expectFitsPhone(page: Page) {
  const before = page.viewportSize()!
  await page.setViewportSize(PHONE)
  await expect
    .poll(() => page.evaluate(() => document.documentElement.scrollWidth), { timeout: 10_000, message: page.url() })
    .toBeLessThanOrEqual(PHONE.width)
  await page.setViewportSize(before)
}

/** Saves the whole page under the system's temporary folder, and returns the file's path. */
export async function screenshot(page: Page, name: string) {
  const folder = join(tmpdir(), 'pigeonhole-screenshots')
  mkdirSync(folder, { recursive: true })
  const path = join(folder, `${name.replace(/\W+/g, '-').slice(0, 100)}.png`)
  await page.screenshot({ path, fullPage: true })
  return path
}
