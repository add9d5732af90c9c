import { createHash } from 'node:crypto'
import { request } from 'node:http'
import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import type { Context } from '../../server/base/context'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { startExam } from '../../server/coursework/assignments/start-exam'
import { saveReview } from '../../server/grades/review/save-review'
import { toActor } from '../../server/people/accounts/actor'
import { expectAccessible, expectFitsPhone, inBrowser, PATIENTLY, PHONE, visit } from '../support/browser'
import { HEIC, JPEG, lockedPdf, pdf, photos, PNG } from '../support/sample-files'

const ASSIGNMENT = '/courses/sample/assignments/paper'
const PROOF = `${ASSIGNMENT}/exercises/written/proof`
const MB = 2 ** 20

async function addWrittenWork(ctx: Context) {
  const find = (name: string) => ctx.db.user.findUniqueOrThrow({ where: { email: `${name}@sample.test` } })
  const teacher = toActor(await find('teacher'))
  const item = { kind: 'written', rubric: [{ id: 'all', title: 'The argument', points: 10 }] } as const
  const exercises = [
    { ...item, id: 'written/proof', title: 'A proof', question: 'Show that $n + 1$ keys in $n$ slots collide.' },
    { ...item, id: 'written/midterm', title: 'Midterm' },
  ]
  await createAssignment(ctx, teacher, { course: 'sample', slug: 'paper', title: 'On paper', exercises })
  const exam = { course: 'sample', slug: 'timed', title: 'Timed', timeLimitMinutes: 60, exercises }
  await createAssignment(ctx, teacher, exam)
  await startExam(ctx, toActor(await find('student4')), { course: 'sample', assignment: 'timed' })
  const marks = { userId: (await find('student1')).id, marks: [{ id: 'all', points: 7.5 }], revision: 0 }
  await saveReview(ctx, teacher, { course: 'sample', assignment: 'paper', exercise: 'written/midterm', ...marks })
}

/** The names and stated types are all wrong, as they may be. */
function choose(page: Page, files: Record<string, Buffer>) {
  const chosen = Object.entries(files).map(([name, buffer]) => ({ name, buffer, mimeType: 'text/plain' }))
  return page.locator('input[type=file][multiple]').setInputFiles(chosen)
}

const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true })
const cards = (page: Page) => page.getByRole('list', { name: 'Your pages' }).getByRole('listitem')
const handedIn = async (page: Page) => (await (await page.request.get(`/api/v1${PROOF}/answer`)).json()).answer
const described = ({ type, page, turns }) => `${type.split('/')[1]} ${page} ${turns}`

inBrowser(
  'written work',
  (site) => {
    test('is photographed, arranged and handed in on a phone, over a connection that fails', async () => {
      const page = await site.signedIn('student1@sample.test', { viewport: PHONE, hasTouch: true, isMobile: true })
      await visit(page, PROOF)
      await button(page, 'Take a photo').waitFor()
      await choose(page, { scan: pdf(['One', 'Two']), photo: photos(6)['image/jpeg'] })
      await cards(page).nth(2).waitFor()
      await button(page, 'Turn page 3 clockwise').tap()
      await button(page, 'Move page 3 earlier').focus()
      for (let press = 0; press < 3; press++) await page.keyboard.press('Enter')
      await button(page, 'Remove page 2').tap()
      await page.keyboard.press('Enter')
      await page.getByLabel('Place of page 3').selectOption('Page 2')
      await page.locator('[data-draft=saved]').waitFor()
      await visit(page, PROOF)

      await choose(page, { a: HEIC, b: lockedPdf(), c: Buffer.from('<svg/>'), d: JPEG.subarray(0, 300) })
      for (const cause of ['in HEIC', 'locked with a password', 'Only a PDF', 'cut short'])
        await page.getByText(cause).waitFor()
      for (const name of 'abcd') await button(page, `Leave out ${name}`).tap()

      let breakOff = () => {}
      const pressed = new Promise<void>((resolve) => (breakOff = resolve))
      await page.route('**/api/answer/upload?*', (route) => pressed.then(() => route.abort()))
      await choose(page, { late: PNG })
      await button(page, 'Hand in the answer').tap()
      await page.getByText('as soon as the uploads have ended').waitFor()
      breakOff()
      await page.getByText('was not handed in').waitFor()
      expect(await handedIn(page)).toBeNull()
      await page.unrouteAll()
      await button(page, 'Try again').tap()
      await button(page, 'Hand in the answer').tap()
      await page.locator('[data-answer=current]').waitFor()
      expect((await handedIn(page)).pages.map(described)).toEqual(['jpeg 1 1', 'pdf 2 0', 'pdf 1 0', 'png 1 0'])
      await page.locator('details figure').first().scrollIntoViewIfNeeded()
      await page.locator('details figure [data-page-state=drawn]').first().waitFor()
      await expectFitsPhone(page)
      await expectAccessible(page)

      await button(page, 'Remove page 4').tap()
      await page.getByLabel('Or type your answer').fill('See the pages.')
      await page.locator('[data-answer=changed]').waitFor()
      await button(page, 'Hand in the answer').tap()
      await page.locator('details').getByText('See the pages.').waitFor()
      expect((await handedIn(page)).pages).toHaveLength(3)

      await visit(page, `${ASSIGNMENT}/exercises/written/midterm`)
      expect(await page.getByTestId('score').innerText()).toContain('7.5')
      expect(await page.locator('input[type=file]').count()).toBe(0)
    })

    test('keeps the pages that two tabs have added, and hands in none without the other’s', async () => {
      const page = await site.signedIn('student2@sample.test')
      const stale = await page.context().newPage()
      await Promise.all([visit(page, PROOF), visit(stale, PROOF)])
      await stale.route('**/api/answer/state', (route) => route.abort())
      await choose(page, { first: PNG })
      await page.locator('[data-draft=saved]').waitFor()
      await choose(stale, { second: JPEG })
      await expect.poll(() => cards(stale).count(), PATIENTLY).toBe(2)

      // The first has had no reason to look again, like a laptop beside a phone.
      await stale.locator('[data-draft=saved]').waitFor()
      await page.clock.install()
      await page.clock.pauseAt(Date.now() + 60_000)
      await button(page, 'Hand in the answer').click()
      await page.getByText('has just changed in another tab').waitFor()
      expect([await cards(page).count(), await handedIn(page)]).toEqual([2, null])
    })

    test('promises an exam’s answer while it is on its way, and renews a ticket that ran out, also without HTTPS', async () => {
      const page = await site.signedIn('student4@sample.test')
      await page.addInitScript(() => Object.defineProperty(crypto, 'subtle', { value: undefined }))
      await visit(page, '/courses/sample/assignments/timed/exercises/written/proof')
      const scan = pdf(['One', 'Two'])
      const sha256 = createHash('sha256').update(scan).digest('hex')
      const sent = async (name: string) =>
        (await page.waitForResponse(`**/api/answer/${name}`)).request().postDataJSON()
      let release = () => {}
      const held = new Promise<void>((resolve) => (release = resolve))
      await page.route('**/api/answer/upload?*', async (route) => {
        await held
        await route.fulfill({ json: { ok: false, error: { code: 'storage-full', message: 'No room.' } } })
      })
      expect((await Promise.all([sent('ticket'), choose(page, { scan })]))[0]).toMatchObject({ sha256 })
      await page.getByText('Hand in before your time is up').waitFor()
      const [promised] = await Promise.all([sent('promise'), button(page, 'Hand in the answer').click()])
      expect(promised).toMatchObject({ text: '', pages: [], coming: [{ sha256, pages: 2 }] })

      release()
      await page.getByText('No room.').waitFor()
      await page.unrouteAll()
      await page.clock.setSystemTime(Date.now() + 31 * 60_000)
      await Promise.all([sent('ticket'), button(page, 'Try again').click()])
      await cards(page).nth(1).waitFor()
    })

    test('shows each type of photo upright in all eight orientations', async () => {
      const page = await site.signedIn('student3@sample.test')
      await visit(page, PROOF)
      // The colours of the two upper corners. As stored, the picture is red and green above, blue and white below.
      const upright = ['RG', 'GR', 'WB', 'BW', 'RB', 'BR', 'WG', 'GW']
      await choose(page, Object.fromEntries(upright.flatMap((_, index) => Object.values(photos(index + 1))).entries()))
      await cards(page).nth(23).waitFor()
      await button(page, 'Hand in the answer').click()
      await page.locator('[data-answer=current]').waitFor()
      const corners = await page.evaluate(
        async (pages) => {
          const seen: string[] = []
          for (const { fileId } of pages) {
            const image = Object.assign(new Image(), { src: `/api/v1/courses/sample/files/${fileId}` })
            await image.decode()
            const canvas = new OffscreenCanvas(32, 32).getContext('2d')!
            canvas.drawImage(image, 0, 0, 32, 32)
            const colours = [8, 24].map((x) => [...canvas.getImageData(x, 8, 1, 1).data.slice(0, 3)])
            seen.push(
              colours.map((rgb) => (Math.min(...rgb) > 128 ? 'W' : 'RGB'[rgb.indexOf(Math.max(...rgb))])).join(''),
            )
          }
          return seen
        },
        (await handedIn(page)).pages,
      )
      expect(corners).toEqual(upright.flatMap((colours) => [colours, colours, colours]))
    })

    test('takes a file of 20 MB, refuses a larger or unknown one before its end, and serves none so that it could run', async () => {
      const { url, token: tokenOf } = site.server
      const authorization = `Bearer ${await tokenOf('teacher@sample.test')}`
      const path = `${url}/api/v1${PROOF}/files`
      const refusalOf = (start: Buffer, length: number) =>
        new Promise((resolve, reject) => {
          const sending = request(path, { method: 'POST', headers: { authorization, 'content-length': length } })
          sending.on('error', reject).on('response', ({ statusCode }) => resolve(statusCode) ?? sending.destroy())
          sending.write(start)
        })
      expect(await refusalOf(JPEG, 20 * MB + 1)).toBe(413)
      expect(await refusalOf(Buffer.alloc(100, '<html>'), 10 * MB)).toBe(415)
      const send = (body: Buffer) =>
        fetch(path, { method: 'POST', headers: { authorization }, body: new Uint8Array(body) })
      expect((await (await send(Buffer.alloc(15 * MB))).json()).error.code).toBe('file-type-unknown')

      const largest = Buffer.concat(
        [pdf(['<script>alert\\(1\\)</script>'], { size: 20 * MB - 2000 }), Buffer.alloc(2000, '\n')],
        20 * MB,
      )
      const { id } = await (await send(largest)).json()
      const fetchFile = (headers = {}) =>
        fetch(`${url}/api/v1/courses/sample/files/${id}`, { headers: { authorization, ...headers } })
      const response = await fetchFile()
      expect(Object.fromEntries(response.headers)).toMatchObject({
        'content-type': 'application/pdf',
        'x-content-type-options': 'nosniff',
        'content-security-policy': "sandbox; default-src 'none'",
        'content-disposition': `attachment; filename="${id}.pdf"`,
        'cache-control': 'private, no-cache',
      })
      expect(Buffer.from(await response.arrayBuffer()).equals(largest)).toBe(true)
      expect((await fetchFile({ 'if-none-match': response.headers.get('etag') })).status).toBe(304)
    })
  },
  addWrittenWork,
)
