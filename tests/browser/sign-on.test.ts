import { afterAll, beforeAll, expect, test } from 'vitest'
import { inBrowser, visit } from '../support/browser'
import { CLIENT, startProvider, type TestProvider } from '../support/openid-provider'

const people = {
  admin: { name: 'Sample Admin', email: 'admin@example.edu', email_verified: true },
  ada: { name: 'Ada', email: 'ada@example.edu', email_verified: true, uid: 'AL1815' },
  guest: { name: 'Sample Guest', email: 'guest@example.org', email_verified: true },
  newcomer: { name: 'Sample Newcomer', email: 'new@example.edu', email_verified: true },
}

inBrowser(
  'single sign-on',
  (site) => {
    let provider: TestProvider
    beforeAll(async () => void (provider = await startProvider(site.server.url, people)))
    afterAll(() => provider?.stop())

    async function answerProvider(page, user) {
      await page.getByLabel('User').fill(user)
      await page.getByRole('button', { name: 'Continue' }).click()
    }

    async function signOn(page, user) {
      await page.getByRole('link', { name: 'Sign in with Campus' }).click()
      await answerProvider(page, user)
    }

    test('an administrator sets it up, and a student whom the roster knows by login signs in', async () => {
      const admin = await site.signedIn('admin@localhost')
      await visit(admin, '/admin/sign-on')
      await admin.getByLabel('Name', { exact: true }).fill('Campus')
      await admin.getByLabel('Issuer').fill(provider.issuer)
      await admin.getByLabel('Client id').fill(CLIENT.clientId)
      await admin.getByLabel('Client secret').fill('mistyped')
      await admin.getByLabel('Further scopes').fill('campus')
      await admin.getByLabel('Login claim').fill('uid')
      await admin.getByLabel('Allowed e-mail domains').fill('example.edu')
      const save = () => admin.getByRole('button', { name: 'Check and save' }).click()
      await save()
      await admin.getByText('The provider refuses this client id and secret').waitFor()
      await admin.getByLabel('Client secret').fill(CLIENT.clientSecret)
      await save()
      await admin.getByText('the settings are saved').waitFor()
      expect(await admin.getByLabel('Client secret').inputValue()).toBe('')
      expect(await (await admin.request.get('/admin/sign-on')).text()).not.toContain('with+odd')

      const student = await site.visitor()
      await visit(student, '/courses/sample?from=mail')
      await signOn(student, 'guest')
      await student.getByRole('heading', { name: 'This account cannot be used here' }).waitFor()
      await student.context().clearCookies()
      await signOn(student, 'ada')
      await student.waitForURL('/courses/sample?from=mail')
      await visit(student, '/account')
      expect(await student.locator('input[autocomplete=name]').inputValue()).toBe('Ada from the roster')
      await student.getByText('Your account is connected to Campus.').waitFor()

      await admin.getByRole('button', { name: 'Connect my account' }).click()
      await answerProvider(admin, 'admin')
      await admin.getByText('Your account is connected to Campus.').waitFor()
      await admin.locator('body[data-hydrated]').waitFor()
      await admin.getByLabel('Turn passwords off').check()
      await save()
      await admin.getByText('the settings are saved').waitFor()

      const newcomer = await site.visitor()
      await visit(newcomer, '/reset-password')
      expect(new URL(newcomer.url()).pathname).toBe('/sign-in')
      expect(await newcomer.getByLabel('Password').count()).toBe(0)
      await visit(newcomer, '/join/open-door')
      expect(await newcomer.getByLabel('Password').count()).toBe(0)
      await signOn(newcomer, 'newcomer')
      await newcomer.getByRole('button', { name: 'Join the course' }).click()
      await newcomer.waitForURL('/courses/sample')

      const visitsToProvider = `another host: ${provider.issuer}/`
      expect(site.problems.splice(0).filter((problem) => !problem.startsWith(visitsToProvider))).toEqual([])
    })
  },
  async (ctx) => {
    const { id: courseId } = await ctx.db.course.findUniqueOrThrow({ where: { slug: 'sample' } })
    const enrolments = { create: { courseId, role: 'student' as const } }
    await ctx.db.user.create({ data: { name: 'Ada from the roster', login: 'al1815', enrolments } })
    await ctx.db.joinLink.create({ data: { code: 'open-door', courseId } })
    const admin = { name: 'Sample Admin', email: 'admin@localhost', emailVerified: true, isAdmin: true }
    await ctx.db.user.create({ data: admin })
  },
)
