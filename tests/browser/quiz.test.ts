import { readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import type { Locator, Page } from 'playwright-core'
import { afterAll, expect, it, vi } from 'vitest'
import { saveToken } from '../../cli/client/credentials'
import { withCleanup } from '../../server/base/cleanup'
import type { Context } from '../../server/base/context'
import { createAssignment } from '../../server/coursework/assignments/create-assignment'
import { givePack } from '../../server/coursework/packs/give-pack'
import { openContext } from '../../server/operations/context/open'
import { SAMPLE_TEACHER, sampleStudent } from '../../server/operations/sample/create-sample-course'
import { toActor } from '../../server/people/accounts/actor'
import { expectAccessible, expectFitsPhone, inBrowserWith, PATIENTLY, PHONE, visit } from '../support/browser'
import { silentLog } from '../support/data-folder'
import { quietDataFolder } from '../support/quiet-server'
import { EVERY_KIND, quizPack } from '../support/quiz-pack'
import { pigeonhole, startServer } from '../support/server'

const EVERY = 'quiz/every'
const MISS_COST = 'static-dictionaries/miss-cost'
const assignmentPath = (slug: string) => `/courses/sample/assignments/${slug}`
const questionPath = (slug: string, id = EVERY) => `${assignmentPath(slug)}/exercises/${id}`

const install = async (ctx: Context, changes = {}) =>
  givePack(ctx, null, { course: 'sample', origin: 'test', bundle: await quizPack(changes) })

async function prepare(ctx: Context) {
  await install(ctx)
  const teacher = toActor(await ctx.db.user.findUniqueOrThrow({ where: { email: SAMPLE_TEACHER } }))
  const assignments = {
    timed: { timeLimitMinutes: 60, attemptLimit: 2, exercises: [{ id: EVERY }, { id: MISS_COST }] },
    homework: { exercises: [{ id: EVERY }, { id: 'hash-functions/hab' }] },
    drill: { practice: true, exercises: [{ id: 'perfect-hashing/markov-bound' }] },
  }
  for (const [slug, fields] of Object.entries(assignments)) {
    await createAssignment(ctx, teacher, { course: 'sample', slug, title: slug, ...fields })
  }
}

let folder: string
const start = async () => startServer({ data: (folder ??= await quietDataFolder(prepare)), args: ['--no-sample'] })
afterAll(() => folder && rmSync(folder, { recursive: true, force: true }))

async function tabTo(target: Locator, key = 'Tab') {
  const element = await target.elementHandle()
  for (let presses = 0; presses < 100; presses++) {
    if (await element!.evaluate((one) => one === document.activeElement)) return
    await target.page().keyboard.press(key)
  }
  throw new Error(`The keyboard never reaches ${target}`)
}

async function press(target: Locator, key = 'Tab') {
  await tabTo(target, key)
  await target.page().keyboard.press('Enter')
}

/** Tab selects what a box holds, so this replaces it. */
async function type(target: Locator, text: string, key = 'Tab') {
  await tabTo(target, key)
  await target.page().keyboard.type(text)
}

const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true })
const box = (page: Page, name: string) => page.getByRole('textbox', { name, exact: true })
const field = (page: Page, name: string) => page.locator(`[data-field=${name}]`)
const saved = (page: Page) => page.locator('[data-draft=saved]').waitFor()

async function numbersOn(page: Page) {
  const statement = page.getByRole('region', { name: 'The question' }).locator('.prose').first()
  const keys = (await statement.innerText()).match(/\d\d/g)!.slice(0, 4).map(Number)
  return { keys, m: Number((await statement.locator('annotation').textContent())!.at(-1)) }
}

function probed({ keys, m }: { keys: number[]; m: number }) {
  const cells: string[] = Array(m).fill('')
  for (const key of keys) {
    let slot = key % m
    while (cells[slot]) slot = (slot + 1) % m
    cells[slot] = `${key}`
  }
  return cells
}

inBrowserWith(start, 'a quiz', (site) => {
  it('is sat against the clock, on a phone and by keyboard alone', { timeout: 180_000 }, async () => {
    const page = await site.signedIn(sampleStudent(1), { viewport: PHONE })
    await visit(page, assignmentPath('timed'))
    await press(button(page, 'Start the exam'))
    await page.getByText('your saved answers to them are submitted for you').waitFor()
    await press(page.getByRole('dialog').getByRole('button', { name: 'Start the exam' }))
    await press(page.getByRole('link', { name: /Every kind/ }))
    await box(page, 'The load').waitFor()
    const numbers = await numbersOn(page)
    const cells = probed(numbers)
    const last = cells.indexOf(`${numbers.keys[3]}`)

    for (const [slot, key] of cells.entries()) if (key && slot !== last) await type(box(page, `Cell ${slot}`), key)
    await type(box(page, 'The load'), '1,000')
    await type(box(page, 'The pairs'), 'n(n-1)/2m')
    await field(page, 'pairs').getByTestId('reading').locator('mfrac').waitFor({ state: 'attached' })
    await field(page, 'pairs').getByText('is read as the denominator').waitFor()
    await type(box(page, 'The cost'), 'O(n^3)')
    await press(button(page, 'Add: Then so.'))
    await press(button(page, 'Add: Or so.'))
    await press(button(page, /^Add: Let/))
    await page.keyboard.press('Enter')
    await page.keyboard.press('Enter')
    await page.getByText('Now step 1 of 3.').waitFor()
    await press(button(page, 'Take step 3 out'))
    await tabTo(page.getByRole('radio').first())
    await page.keyboard.press('Space')
    const size = page.getByRole('radio', { name: numbers.m === 5 ? 'Five' : 'Seven' })
    if (!(await size.isChecked())) await page.keyboard.press('ArrowDown')
    await type(box(page, 'The method'), 'Linear probing')

    await press(button(page, 'Submit'))
    await page.getByText('It cost no attempt').waitFor()
    await field(page, 'load').getByText('Does “1,000”').waitFor()
    await page.keyboard.press('ControlOrMeta+a')
    await page.keyboard.type(`${numbers.m}/4`)
    await press(button(page, 'Submit'))
    await field(page, 'load').getByText(`Divide by ${numbers.m}.`).waitFor()
    await page.getByText('1 attempt left').waitFor()
    await field(page, 'table').getByText('Step 4 is the first').waitFor()
    await field(page, 'table').getByText('Step 4 of 4').waitFor()
    await field(page, 'cost').getByRole('figure').waitFor()
    expect(await page.locator('[data-result=right]').count()).toBe(4)
    await expectAccessible(page)
    await expectFitsPhone(page)

    await type(box(page, 'The cost'), 'n²', 'Shift+Tab')
    await type(box(page, 'The load'), `4/${numbers.m}`, 'Shift+Tab')
    await type(box(page, `Cell ${last}`), cells[last], 'Shift+Tab')
    await saved(page)
    await press(page.getByRole('link', { name: 'Next', exact: true }))
    await page.getByRole('link', { name: '1. Every kind (answered, not submitted)' }).waitFor()

    // The exam ends with those answers only saved.
    const headers = { authorization: `Bearer ${await site.server.token(SAMPLE_TEACHER)}` }
    const body = JSON.stringify({ closesAt: new Date().toISOString() })
    expect(
      (await fetch(`${site.server.url}/api/v1${assignmentPath('timed')}`, { method: 'PATCH', headers, body })).status,
    ).toBe(200)
    const token = await site.server.token(sampleStudent(1))
    const verdicts = async () =>
      (await (await site.server.api(token, `${assignmentPath('timed')}/submissions`)).json()).submissions.map(
        ({ verdict }) => verdict,
      )
    await expect.poll(verdicts, PATIENTLY).toEqual(['wrong-answer', 'accepted'])
    const html = await (await visit(page, questionPath('timed'))).text()
    expect(html).not.toMatch(/secret(First|Second|False|Small|Large)|secret (load|reason)|Probe upwards|counted twice/)
    await page.getByText('All correct').waitFor()
    expect(await box(page, 'The load').isEditable()).toBe(false)

    await press(page.locator('summary', { hasText: 'Submissions (2)' }))
    await press(page.getByRole('link', { name: 'Submission 1' }))
    await field(page, 'load').getByText(`Divide by ${numbers.m}.`).waitFor()
    expect(await box(page, 'The cost').inputValue()).toBe('O(n^3)')
    expect(await page.locator('main').innerText()).not.toContain('{"')
  })

  it('is not loaded by the page of an exercise', async () => {
    const page = await site.signedIn(sampleStudent(4))
    async function loadsFields(id: string) {
      await visit(page, questionPath('homework', id))
      const scripts = await page
        .locator('script[src], link[as=script]')
        .evaluateAll((tags) =>
          Promise.all(
            tags.map(async (tag) => (await fetch(tag.getAttribute('src') ?? tag.getAttribute('href')!)).text()),
          ),
        )
      return scripts.some((script) => script.includes('data-unreadable'))
    }
    expect([await loadsFields('hash-functions/hab'), await loadsFields(EVERY)]).toEqual([false, true])
  })

  it('is left to its page by pull', async () => {
    const into = join(folder, 'pulled')
    vi.stubEnv('XDG_CONFIG_HOME', join(folder, 'config'))
    saveToken(site.server.url, await site.server.token(sampleStudent(4)))
    const pulled = await pigeonhole(['pull', site.server.url + assignmentPath('homework'), '--into', into])
    vi.unstubAllEnvs()
    expect(pulled).toMatchObject({ status: 0, stderr: expect.stringContaining(questionPath('homework')) })
    expect(readdirSync(into)).toEqual(['hab'])
  })

  it('is answered through the API, which refuses what it cannot read', async () => {
    const token = await site.server.token(sampleStudent(4))
    const question = await (await site.server.api(token, `${assignmentPath('homework')}/questions/${EVERY}`)).json()
    expect(Object.keys(question)).toEqual(['id', 'title', 'statement', 'pictures', 'fields'])
    expect(JSON.stringify(question)).not.toContain('secret')
    const send = (answers) =>
      site.server.api(token, '/courses/sample/submissions', {
        assignment: 'homework',
        exercise: EVERY,
        language: 'answers',
        source: JSON.stringify(answers),
      })
    const refusal = await send({ pairs: 'C(n,2)/m', cost: 'k' })
    expect([refusal.status, Object.keys((await refusal.json()).error.fields)]).toEqual([422, ['cost']])
    const { id } = await (await send({ pairs: 'C(n,2)/m' })).json()
    expect((await site.server.graded(token, id)).report.points).toBe(1)
  })

  it('gives practice its solution and new numbers', async () => {
    const page = await site.signedIn(sampleStudent(1))
    await visit(page, '/')
    const listsWithDrill = page.locator('section', { has: page.getByRole('link', { name: 'drill', exact: true }) })
    expect(await listsWithDrill.getByRole('heading').allInnerTexts()).toEqual(['For practice'])
    await visit(page, questionPath('drill', 'perfect-hashing/markov-bound'))
    await page.getByText('The worked solution').click()
    const right = await page.locator('#solution').getByRole('textbox').first().inputValue()
    await page.getByRole('textbox').first().fill(right)
    await button(page, 'Check').click()
    await page.locator('[data-result=right]').waitFor()
    await page.getByRole('link', { name: 'New numbers' }).click()
    await page.waitForURL(/round=2/)
    await expect.poll(() => page.getByRole('textbox').first().inputValue(), PATIENTLY).toBe('')
  })

  it(
    'keeps each student’s numbers and draft across a reload, a restart and a pack update',
    { timeout: 120_000 },
    async () => {
      async function open(student: number) {
        const page = await site.signedIn(sampleStudent(student))
        await visit(page, questionPath('homework'))
        return page
      }
      const pages = await Promise.all([open(2), open(3)])
      const before = await Promise.all(pages.map(numbersOn))
      expect(before[0]).not.toEqual(before[1])
      await box(pages[0], 'The method').fill('chaining')
      await saved(pages[0])
      await visit(pages[0], questionPath('homework'))
      expect(await numbersOn(pages[0])).toEqual(before[0])

      await Promise.all(pages.map((page) => page.close()))
      await site.server.stop()
      await withCleanup(async (cleanup) => {
        const { ctx } = await openContext(cleanup, {
          storage: { folder },
          log: silentLog,
          url: 'http://pigeonhole.test',
        })
        await install(ctx, {
          'every/question.ts': EVERY_KIND.replace('range(10, 50)', 'range(50, 99)'),
          'every/statement.en.md': 'Now insert {{keys}} with $m = {{m}}$.\n',
        })
      })
      site.server = await start()
      const later = await Promise.all([open(2), open(3)])
      await later[0].getByText('Now insert').waitFor()
      expect(await Promise.all(later.map(numbersOn))).toEqual(before)
      expect(await box(later[0], 'The method').inputValue()).toBe('chaining')
    },
  )
})
