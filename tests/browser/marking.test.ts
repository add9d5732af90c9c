import type { Locator, Page } from 'playwright-core'
import { expect, it } from 'vitest'
import type { Context } from '../../server/base/context'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { handInAnswer } from '../../server/coursework/submissions/answers'
import { SAMPLE_TEACHER, sampleStudent } from '../../server/operations/sample/create-sample-course'
import { toActor } from '../../server/people/accounts/actor'
import { expectAccessible, expectFitsPhone, inBrowser, PATIENTLY, PHONE, visit } from '../support/browser'
import { lockedPdf, pdf, PNG, upload } from '../support/sample-files'

const place = { course: 'sample', assignment: 'proofs', exercise: 'written/proof' }
const FEEDBACK = '/courses/sample/assignments/proofs/exercises/written/proof/feedback'
const emailsByFile = new Map<string, string>()
const names: string[] = []

/** Two students have each handed in a PDF of two pages, and a photo that they turned upside down. */
async function prepare(ctx: Context) {
  const actor = async (email: string) => toActor(await ctx.db.user.findUniqueOrThrow({ where: { email } }))
  const rubric = [
    { id: 'base', title: 'The base case', points: 1 },
    { id: 'step', title: 'The step', points: 3 },
  ]
  await createAssignment(ctx, await actor(SAMPLE_TEACHER), {
    course: 'sample',
    slug: 'proofs',
    title: 'Proofs',
    hideNames: true,
    exercises: [
      { id: place.exercise, kind: 'written', title: 'Induction', question: 'Prove that $2n$ is even.', rubric },
    ],
  })
  for (const email of [sampleStudent(2), sampleStudent(3)]) {
    const student = await actor(email)
    const typed = await upload(ctx, student, place, pdf(['Base case', 'The step']))
    const photo = await upload(ctx, student, place, PNG)
    const pages = [{ fileId: typed.id }, { fileId: typed.id, page: 2 }, { fileId: photo.id, turns: 2 as const }]
    await handInAnswer(ctx, student, { ...place, text: '', pages })
    emailsByFile.set(photo.id, email)
    names.push(student.name, student.id)
  }
}

async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key)
}

const sheet = (page: Page, number: number) => page.getByRole('group', { name: `Page ${number} of 3` })
const drawn = (within: Locator) => within.locator('[data-page-state=drawn]').waitFor()
const focused = (page: Page, selector: string) => page.locator(`${selector}:focus`).waitFor()

/** Where the first pin lies on its page as shown, in percent. */
async function pinPlace(within: Locator) {
  const page = (await within.locator('[data-page-state]').boundingBox())!
  const pin = (await within.getByRole('button', { name: /^Comment \d/ }).boundingBox())!
  const percent = (length: number, whole: number) => Math.round((100 * length) / whole)
  return [percent(pin.x + pin.width / 2 - page.x, page.width), percent(pin.y + pin.height / 2 - page.y, page.height)]
}

inBrowser(
  'marking',
  (site) => {
    it('marks a PDF and a photo by keyboard, with names hidden, and shows the student the pins', async () => {
      const teacher = await site.signedIn(SAMPLE_TEACHER)
      await visit(teacher, '/courses/sample/review/proofs/written/proof')
      const desk = await visit(
        teacher,
        (await teacher.getByRole('link', { name: 'Start marking' }).getAttribute('href'))!,
      )
      const sent = await desk.text()
      expect(names.filter((name) => sent.includes(name))).toEqual([])
      const label = (await teacher.getByRole('heading', { level: 1 }).textContent())!
      await drawn(sheet(teacher, 1))
      await sheet(teacher, 1).getByText('Base case').waitFor({ state: 'attached' })
      const inked = await sheet(teacher, 1)
        .locator('canvas')
        .evaluate((canvas: HTMLCanvasElement) =>
          canvas.getContext('2d')!.getImageData(0, 0, canvas.width, canvas.height).data.includes(0),
        )
      expect(inked).toBe(true)

      await press(teacher, 'j')
      await drawn(sheet(teacher, 2))
      await press(teacher, 'c')
      await focused(teacher, '[aria-label="Place of the new comment"]')
      await press(teacher, ...Array(9).fill('Shift+ArrowUp'), 'Shift+ArrowDown', 'Shift+ArrowDown')
      await press(teacher, 'Shift+ArrowLeft', 'Shift+ArrowLeft', 'Enter')
      await focused(teacher, '[name=body]')
      await teacher.keyboard.type('Why is $2n + 2$ even?')
      await press(teacher, 'Tab', 'Enter')
      await teacher.getByRole('button', { name: 'Keep for reuse' }).waitFor({ state: 'detached' })
      await press(teacher, 'Control+Enter')
      await sheet(teacher, 2).getByRole('button', { name: 'Comment 1, top left' }).waitFor()
      await focused(teacher, '[aria-keyshortcuts=C]')

      // The marker turns the photo once more, and pins a comment 30% to the right of its middle.
      await press(teacher, 'j')
      await drawn(sheet(teacher, 3))
      await press(teacher, 'c')
      await focused(teacher, '[aria-label="Place of the new comment"]')
      await press(teacher, ...Array(3).fill('Shift+ArrowRight'), 't')
      await press(teacher, 'Enter')
      await focused(teacher, '[name=body]')
      await teacher.keyboard.type('even')
      await press(teacher, 'Tab', 'Enter')
      await expect.poll(() => teacher.locator('[name=body]').inputValue(), PATIENTLY).toBe('Why is $2n + 2$ even?')
      await press(teacher, 'Control+Enter')
      await sheet(teacher, 3).getByRole('button', { name: 'Comment 2, bottom centre' }).waitFor()
      await focused(teacher, '[aria-keyshortcuts=C]')
      await press(teacher, '+')
      await teacher.getByRole('button', { name: '150%' }).waitFor()
      expect(await pinPlace(sheet(teacher, 3))).toEqual([50, 80])
      await expectAccessible(teacher)
      const fileId = (await sheet(teacher, 3).locator('img').getAttribute('src'))!.split('/').at(-1)!

      await press(teacher, '0', 'm', 'f', '2', 'r')
      await teacher.keyboard.type('Nearly.')
      await press(teacher, 'Control+Enter')
      await teacher.getByRole('heading', { level: 1 }).filter({ hasNotText: label }).waitFor()
      await teacher.getByRole('list', { name: 'Kept for reuse' }).getByText('Why is').waitFor()
      await press(teacher, 'p')
      await teacher.getByRole('heading', { name: label }).waitFor()
      await teacher.getByRole('button', { name: 'Edit' }).first().click()
      await teacher.getByRole('dialog').getByLabel('Text').fill('Say why it is even.')
      await press(teacher, 'Control+Enter')
      await teacher.getByRole('dialog').waitFor({ state: 'detached' })
      await press(teacher, '?')
      await teacher.getByRole('dialog', { name: 'Shortcuts' }).waitFor()
      await press(teacher, 'Escape')

      // A comment that was begun with the mouse holds the marker here, and outlives a reload.
      await sheet(teacher, 1).click({ position: { x: 100, y: 100 } })
      const begun = teacher.getByLabel('Comment on page 1, top left')
      await begun.fill('Half a thought')
      await teacher.getByRole('link', { name: 'Next in the list' }).click()
      await teacher.getByText('Add or cancel this comment').waitFor()
      await visit(teacher, teacher.url())
      expect(await begun.inputValue()).toBe('Half a thought')
      await expectFitsPhone(teacher)

      const student = await site.signedIn(emailsByFile.get(fileId)!, { viewport: PHONE })
      await visit(student, FEEDBACK)
      expect(await student.getByTestId('score').textContent()).toBe('3 / 4')
      await student.getByText('Nearly.').waitFor()
      await sheet(student, 2).getByRole('button', { name: 'Comment 1, top left' }).click()
      await drawn(sheet(student, 2))
      await sheet(student, 2).locator('[data-page-state]').getByText('Say why it is even.').waitFor()
      expect(await pinPlace(sheet(student, 2))).toEqual([30, 20])
      await sheet(student, 3).scrollIntoViewIfNeeded()
      await drawn(sheet(student, 3))
      expect(await pinPlace(sheet(student, 3))).toEqual([80, 50])
      await expectAccessible(student)
      await expectFitsPhone(student)

      for (const [body, problem] of [
        [lockedPdf(), 'locked with a password'],
        [Buffer.from('%PDF-1.4 and no more'), 'may be damaged'],
      ] as const) {
        await student.route('**/files/*', (route) => route.fulfill({ body }))
        await visit(student, FEEDBACK)
        await sheet(student, 1).scrollIntoViewIfNeeded()
        await sheet(student, 1).getByText(problem).waitFor()
        await sheet(student, 1).getByRole('link', { name: 'Download the file' }).waitFor()
      }
    })

    it('makes an assignment of written items, and brings one back that was removed by mistake', async () => {
      const page = await site.signedIn(SAMPLE_TEACHER)
      await visit(page, '/courses/sample/assignments/new')
      await page.getByLabel('Title', { exact: true }).fill('Midterm')
      await page.getByLabel('Published').uncheck()
      await page.getByRole('button', { name: 'Add written work' }).click()
      await page.getByLabel('What it is called').fill('Take-home part')
      await page.getByLabel('Question', { exact: true }).fill('Prove it.')
      await page.getByRole('button', { name: 'Add an exam on paper' }).click()
      await page.getByLabel('What it is called').last().fill('In class')
      await page.getByRole('button', { name: 'Remove Take-home part' }).click()
      await page.getByRole('button', { name: 'Bring back “Take-home part”' }).click()
      expect(await page.getByRole('group', { name: 'Languages' }).isVisible()).toBe(false)
      await page.getByRole('button', { name: 'Create the assignment' }).click()
      await page.getByText('Staff mark written work by hand').waitFor()

      await visit(page, '/courses/sample/assignments/midterm/edit')
      await page.getByLabel('What it is called').first().fill('In the hall')
      await page.getByRole('button', { name: 'Save', exact: true }).click()
      await expect
        .poll(() => page.locator('main ol a').allTextContents(), PATIENTLY)
        .toEqual([expect.stringContaining('In the hall'), expect.stringContaining('Take-home part')])
    })
  },
  prepare,
)
