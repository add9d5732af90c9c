import type { Page } from 'playwright-core'
import { chromium } from 'playwright-core'
import { expect, onTestFinished, test } from 'vitest'
import { DESKTOP, inBrowser, PATIENTLY, samplePath, signIn, solution, visit } from '../support/browser'
import { startPlatform, type Member } from '../support/lti-platform'
import { chromiumPath } from '../support/programs'
import { button, submit } from './workbench-page'

const HAB = 'hash-functions/hab'

async function openFromFrame(page: Page, url: string) {
  await page.goto(url)
  const open = page.frameLocator('iframe').getByRole('button', { name: 'Open in a new window' })
  const [popup] = await Promise.all([page.waitForEvent('popup'), open.click()])
  await popup.locator('body[data-hydrated]').waitFor()
  if (url.includes('/course?')) {
    await page.frameLocator('iframe').getByText('reload this page').waitFor()
    expect(await open.isVisible()).toBe(false)
  }
  return popup
}

inBrowser('a learning platform on another site, with third-party cookies blocked', (site) => {
  test('registers, links a course and an assignment, and receives a score', { timeout: 240_000 }, async () => {
    const { server } = site
    const platform = await startPlatform({
      url: server.url,
      keys: async () => (await fetch(`${server.url}/lti/jwks`)).json(),
    })
    onTestFinished(platform.stop)
    const args = ['--disable-gpu', '--test-third-party-cookie-phaseout']
    const browser = await chromium.launch({ executablePath: chromiumPath(), args })
    onTestFinished(() => browser.close())
    async function newPage() {
      const page = await browser.newPage({ baseURL: server.url, viewport: DESKTOP, locale: 'en-GB' })
      page.context().setDefaultTimeout(PATIENTLY.timeout)
      page.context().on('weberror', (error) => site.problems.push(String(error.error())))
      return page
    }
    const linkFor = ({ user_id }: Member, link: string) => `${platform.url}/course?user=${user_id}&link=${link}`
    const instructor = platform.add('Instructor', { email: 'teacher@sample.test' })
    const learner = platform.add('Learner')

    const admin = await newPage()
    await signIn(admin, await server.signInLink('admin@example.test', '--admin'))
    const consent = await openFromFrame(admin, `${platform.url}/install`)
    const keepsCookie = () => {
      document.cookie = 'probe=1; SameSite=None; Secure'
      return document.cookie.includes('probe')
    }
    expect(await admin.frames()[1].evaluate(keepsCookie)).toBe(false)
    expect(platform.requests).not.toContain('GET /configuration')
    await button(consent, 'Register platform').click()
    await admin.getByText('org.imsglobal.lti.close').waitFor()
    await admin.context().close()

    const teacher = await newPage()
    await signIn(teacher, await server.signInLink('teacher@sample.test'))
    const setUp = await openFromFrame(teacher, linkFor(instructor, 'choose'))
    await button(setUp, 'Connect this account').click()
    await button(setUp, 'Link course').click()
    await setUp.locator('[name=assignment][value=hash-functions]').check()
    await button(setUp, 'Add link').click()
    await teacher.frameLocator('iframe').getByText('The link is saved.').waitFor()

    const student = await openFromFrame(await newPage(), linkFor(learner, '0'))
    expect(student.url()).toBe(`${server.url}/courses/sample/assignments/hash-functions`)
    await visit(student, samplePath(HAB))
    await submit(student, solution(HAB, 'accepted/direct.ts'))
    await expect.poll(() => platform.scoreOf(learner), PATIENTLY).toBeDefined()

    const grades = await (
      await server.api(await server.token('teacher@sample.test'), '/courses/sample/gradebook.csv')
    ).text()
    const [header, ...rows] = grades.split('\r\n').map((row) => row.split(','))
    const points = Number(rows.find((row) => row[1] === learner.email)![header.indexOf('hash-functions')])
    expect(points).toBeGreaterThan(0)
    expect(platform.scores).toMatchObject([{ scoreGiven: points, column: platform.links[0].column }])
    expect(platform.columns).toHaveLength(1)
    await visit(teacher, '/courses/sample/lti')
    expect(
      await teacher.getByRole('row', { name: platform.links[0].title }).getByRole('cell').first().innerText(),
    ).toBe('1')

    const stranger = await newPage()
    await stranger.goto(`${linkFor(platform.add('Mentor'), '0')}&target=_self`, { waitUntil: 'commit' })
    await stranger.getByText('Your role in the learning platform’s course does not allow this.').waitFor()
    expect((await stranger.context().cookies()).map(({ name }) => name)).not.toContain('pigeonhole_session')
  })
})
