import { afterAll, describe, expect, test, vi } from 'vitest'
import { filesOf, zipOf } from '../support/archives'
import { expectAccessible, expectFitsPhone, inBrowserWith, putCode, visit } from '../support/browser'
import { pigeonhole } from '../support/cli'
import { makeCourse } from '../support/course'
import { folderWith } from '../support/folders'
import { bubblewrapPath } from '../support/programs'
import { RIGHT, tinyPackFolder, WRONG } from '../support/tiny-pack'
import { storeBuiltInPacks } from '../../server/coursework/packs/store-built-in-packs'
import { practicePack } from '../support/context'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { startQuietServer } from '../support/quiet-server'

const SVG = `<svg xmlns="http://www.w3.org/2000/svg" width="160" height="60"><script>localStorage.ran = 1</script>
<circle cx="40" cy="30" r="25"/><circle cx="120" cy="30" r="25"/></svg>`
const pack = (changes = {}) =>
  tinyPackFolder({
    'double/statement.en.md': 'Return $2n$, as in [the data](data.csv).\n\n![Two discs](discs.svg)\n\n{{signatures}}',
    'double/discs.svg': SVG,
    'double/data.csv': '1,2\n',
    'double/notes.txt': '',
    ...changes,
  })

describe.skipIf(!bubblewrapPath())('own packs', () => {
  let made
  afterAll(() => void vi.unstubAllEnvs())

  function start() {
    vi.stubEnv('PIGEONHOLE_BUBBLEWRAP', 'required')
    return startQuietServer(async (ctx) => {
      await storeBuiltInPacks(ctx, [await practicePack()])
      made = await makeCourse(ctx)
      await ctx.db.user.create({ data: { email: 'admin@example.test', name: 'Sample administrator', isAdmin: true } })
    })
  }

  inBrowserWith(start, 'in a browser', (site) => {
    test('an instructor uploads, previews, assigns and updates a pack', { timeout: 300_000 }, async () => {
      const { course, teacher } = made
      const admin = await site.signedIn('admin@example.test')
      await visit(admin, '/admin/packs')
      await admin.getByLabel('Instructors may install').check()
      await admin.getByLabel('Git hosts').fill('git.example.test')
      await admin.getByRole('button', { name: 'Save' }).click()
      await admin.getByText('Saved.').waitFor()

      const page = await site.signedIn(teacher.email)
      await visit(page, `/courses/${course}/packs`)
      const buffer = zipOf(filesOf(pack(), 'tiny/'))
      await page.getByLabel('Archive').setInputFiles({ name: 'tiny.zip', mimeType: 'application/zip', buffer })
      await page.getByRole('button', { name: 'Upload and verify' }).click()
      await page.getByText('double/notes.txt: is not used').waitFor()
      await expectAccessible(page)
      await page.getByRole('button', { name: 'Install', exact: true }).click()
      await page.locator('a[href$="/packs/tiny/double"]').click()

      const image = page.getByRole('img', { name: 'Two discs' })
      await image.evaluate((element: HTMLImageElement) => element.decode())
      const [saved] = await Promise.all([
        page.waitForEvent('download'),
        page.getByRole('link', { name: 'the data' }).click(),
      ])
      expect(saved.suggestedFilename()).toBe('data.csv')
      await putCode(page, RIGHT)
      await page.getByRole('button', { name: 'Run', exact: true }).click()
      await page.getByTestId('announcer').getByText('No rule broken').waitFor()
      await page.getByRole('button', { name: 'Submit' }).click()
      await page.getByTestId('announcer').getByText('5 of 5').waitFor()
      expect(await page.evaluate('localStorage.ran')).toBeUndefined()

      await visit(page, `/courses/${course}/assignments/new`)
      await page
        .getByRole('group', { name: /Tiny\s*Private\s*tiny/i })
        .getByRole('checkbox')
        .check()

      const token = await site.server.token(teacher.email)
      await site.server.api(token, `/courses/${course}/assignments`, {
        slug: 'own',
        title: 'Own',
        exercises: [{ id: 'tiny/double' }],
      })
      const credentials = JSON.stringify({ latest: site.server.url, tokens: { [site.server.url]: token } })
      const home = folderWith({ 'pigeonhole/credentials.json': credentials })
      const run = (...args: string[]) => pigeonhole(args, { cwd: home, env: { XDG_CONFIG_HOME: home } })
      const wrong = await run('pack', 'push', pack({ 'double/solutions/accepted/sum.ts': WRONG }), '--course', course)
      expect(wrong).toMatchObject({ status: 1, stderr: expect.stringContaining('sum.ts') })
      const update = await run('pack', 'push', pack({ 'double/data.csv': '2,4\n' }), '--course', course)
      expect(update).toMatchObject({ status: 0, stderr: expect.stringContaining('grades new submissions in: Own.') })
      await run('pull', `${course}/own`)
      const pulled = (path: string) => readFileSync(join(home, 'own/double', path), 'utf8')
      expect(pulled('statement.md')).toContain('(<attachments/double/data.csv>)')
      expect(pulled('attachments/double/data.csv')).toBe('2,4\n')

      await visit(page, `/courses/${course}/packs`)
      await expectFitsPhone(page)
    })
  })
})
