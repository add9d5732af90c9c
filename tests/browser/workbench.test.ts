import { readFileSync } from 'node:fs'
import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { expectAccessible, expectFitsPhone, inBrowser, PATIENTLY, PHONE, putCode } from '../support/browser'
import { samplePath, solution, visit, type Site } from '../support/browser'
import { announced, button, editorText, openTab, submit } from './workbench-page'

const CUCKOO = 'cuckoo-hashing/cuckoo-insert'
const FKS = 'static-dictionaries/fks'
const HAB = 'hash-functions/hab'

const focused = (page: Page) => page.evaluate(() => document.activeElement!.role)

/** Goes from the breaking step to the start and back to the breaking step. */
async function stepThrough(page: Page, picture: string) {
  const step = page.getByTestId('current-step')
  const drawn = () => page.getByRole('group', { name: picture, exact: true }).innerText()
  const position = async () => Number(/Step (\d+)/.exec(await step.innerText())![1])
  await step.getByText('The rule breaks here').waitFor()
  const [broken, atBreak] = [await position(), await drawn()]

  await button(page, 'Previous step').click()
  expect(await position()).toBe(broken - 1)
  expect(await step.innerText()).not.toContain('The rule breaks here')
  expect(await drawn()).not.toBe(atBreak)
  await button(page, 'Next step').click()
  expect(await drawn()).toBe(atBreak)

  await page.getByRole('listbox', { name: 'Steps' }).press('Home')
  await page.keyboard.press('ArrowDown')
  expect(await position()).toBe(2)
  await button(page, 'Where it breaks').click()
  expect(await position()).toBe(broken)
  expect(await page.getByRole('option', { selected: true, name: 'The rule breaks here' }).count()).toBe(1)
}

function suite(site: Site) {
  test('replays the moment that a cuckoo key is lost, and runs the case again with prints', async () => {
    const page = await site.signedIn('student1@sample.test')
    await visit(page, samplePath(CUCKOO))
    const wrong = solution(CUCKOO, 'loses-key-in-hand.ts')
    await submit(page, wrong)
    await stepThrough(page, 'The slots')
    const lost = /The key (\d+) was lost/.exec(await page.getByRole('tabpanel').innerText())![1]
    expect(await page.getByRole('group', { name: 'In hand' }).innerText()).toMatch(new RegExp(`\\b${lost}\\b`))
    const [table, graph] = await Promise.all([
      page.getByRole('group', { name: 'The slots' }).boundingBox(),
      page.getByRole('img', { name: 'The cuckoo graph' }).boundingBox(),
    ])
    expect(graph!.x).toBeGreaterThan(table!.x + table!.width)
    expect(graph!.y + graph!.height).toBeLessThan(page.viewportSize()!.height)
    await expectAccessible(page)
    await expectFitsPhone(page)
    await button(page, 'Show as text').first().click()
    expect(await page.locator('pre[aria-label="In hand"]').innerText()).toContain(lost)

    await putCode(page, wrong.replace('key = evicted', "key = evicted; console.log('holding', key)"))
    await button(page, 'Run this case again').press('Enter')
    await page.getByRole('option').getByText('holding').first().waitFor()
    expect(await focused(page)).toBe('tabpanel')

    await putCode(page, solution(CUCKOO, 'accepted/direct.ts'))
    await page.keyboard.press('ControlOrMeta+Enter')
    await page.getByText('Run on the examples').waitFor()
    await announced(page, 'No rule broken')
    await button(page, 'Last case').click()
    await page.getByText('1 of 1 case passed').waitFor()
  })

  test('replays an FKS collision, plots fuel against n, and compares and restores submissions', async () => {
    const page = await site.signedIn('student2@sample.test')
    await visit(page, samplePath(FKS))
    await submit(page, solution(FKS, 'no-retry-bucket.ts'))
    await stepThrough(page, 'The two levels')
    expect(await page.getByRole('cell', { name: 'breaks the rule' }).count()).toBeGreaterThanOrEqual(2)

    await submit(page, solution(FKS, 'all-pairs.ts'))
    await page.getByRole('img', { name: 'Fuel against size' }).waitFor()
    await expectAccessible(page)
    await expectFitsPhone(page)
    await button(page, 'Edit the input').click()
    expect(await page.getByLabel('Check').inputValue()).toBe('growth')

    await openTab(page, 'Submissions')
    await button(page, 'Compare').last().click()
    await page.getByLabel('To', { exact: true }).selectOption({ label: 'Submission 2 · Over budget' })
    await page
      .getByRole('dialog')
      .getByText(/lines added/)
      .waitFor()
    await page.keyboard.press('Escape')
    await button(page, 'Restore').last().click()
    await button(page, 'Undo').waitFor()
    const [file] = await Promise.all([page.waitForEvent('download'), button(page, 'Download the code').click()])
    expect(file.suggestedFilename()).toBe('fks.ts')
    expect(readFileSync(await file.path(), 'utf8')).toBe(solution(FKS, 'no-retry-bucket.ts'))
    await expectAccessible(page)
  })

  test('works by keyboard: shortcuts, the way out of the editor, own input, hints and a heat map', async () => {
    const page = await site.signedIn('student3@sample.test')
    await visit(page, samplePath(HAB))
    await putCode(page, '')
    await page.keyboard.press('Delete')
    await page.keyboard.press('Tab')
    await expect.poll(() => editorText(page), PATIENTLY).toBe('  ')
    await page.keyboard.press('Escape')
    await page.keyboard.press('Shift+Tab')
    expect(await page.locator(':focus').innerText()).toBe('Submit')

    await putCode(page, solution(HAB, 'zero-a.ts'))
    await page.keyboard.press('ControlOrMeta+Shift+Enter')
    await page.getByRole('group', { name: 'The chance of each (a, b)' }).waitFor()
    await expectAccessible(page)

    await page.getByRole('tab', { name: 'Result' }).press('ArrowRight')
    await page.getByRole('textbox', { name: 'Input' }).fill('{"p": 9007199254740993}')
    await button(page, 'Run this input').press('Enter')
    await page.getByRole('alert').getByText('too large for JSON').waitFor()
    await button(page, 'Example 1').press('Enter')
    await button(page, 'Run this input').press('Enter')
    await page.getByText('1 of 1 case passed').waitFor()

    await openTab(page, 'Hints')
    const hints = page.getByRole('tabpanel').getByRole('heading')
    expect(await hints.count()).toBe(0)
    await button(page, /^Open hint 1/).press('Enter')
    expect(await hints.count()).toBe(1)
    await page.keyboard.press('Enter')
    expect(await hints.count()).toBe(2)

    const divider = page.getByRole('separator')
    const before = (await divider.boundingBox())!.x
    await divider.press('ArrowRight')
    expect((await divider.boundingBox())!.x).toBeGreaterThan(before)

    const upload = (name: string, buffer: Buffer) =>
      page.locator('input[type=file]').setInputFiles({ name, buffer, mimeType: 'text/plain' })
    await upload('HAB.PY', Buffer.from('\ufeff# żółć\r\nx = 1', 'utf16le'))
    await expect.poll(() => editorText(page), PATIENTLY).toBe('# żółć\nx = 1')
    expect(await page.getByLabel('Programming language').inputValue()).toBe('python')
    await upload('hab.ts', Buffer.from([0x50, 0x4b, 0, 0xff]))
    await page.getByRole('dialog').getByText('is not text').waitFor()
  })

  test('shows the statement and takes code before Monaco has loaded, under a strict policy', async () => {
    const page = await site.signedIn('student4@sample.test')
    let release = () => {}
    const held = new Promise<void>((resolve) => (release = resolve))
    await page.route('**/monaco/*/monaco.js', (route) => held.then(() => route.continue()))
    const response = await visit(page, samplePath(HAB))
    expect(await response.text()).toContain('class="katex"')
    const policy = response.headers()['content-security-policy']
    expect(policy).toMatch(/^default-src 'self'; script-src 'nonce-[^' ]+' 'strict-dynamic';/)
    expect(policy).toContain("frame-ancestors 'none'")
    await page.locator('.katex').first().waitFor()

    const typed = 'export const draw = (p: bigint, rng: Rng) => rng.'
    await page.getByRole('textbox', { name: 'Code editor' }).fill(typed)
    release()
    await expect.poll(() => editorText(page), PATIENTLY).toBe(typed)
    await page.keyboard.press('Control+Space')
    await page.locator('.suggest-widget').getByText('below', { exact: true }).waitFor()

    await page.evaluate(() => document.body.insertAdjacentHTML('beforeend', '<img src="data:," onerror="ran = 1">'))
    await expect.poll(() => site.problems.join(), PATIENTLY).toContain('forbids inline')
    expect(await page.evaluate('typeof ran')).toBe('undefined')
    site.problems.length = 0
  })

  test('on a phone shows one pane at a time, and the home page follows', async () => {
    const page = await site.signedIn('student5@sample.test', { viewport: PHONE, hasTouch: true, isMobile: true })
    await page.getByRole('link', { name: 'A universal family' }).tap()
    await button(page, 'Code').tap()
    const editor = page.getByRole('textbox', { name: 'Code editor' })
    await editor.fill('// fine\nconst broken = (')
    await button(page, 'Run').tap()
    await button(page, 'Go to line 2').tap()
    expect(await page.evaluate(() => getSelection()!.toString())).toBe('const broken = (')
    await expectAccessible(page)
    await editor.fill(solution(HAB, 'accepted/direct.ts'))
    await button(page, 'Submit').tap()
    await page.getByRole('heading', { name: 'Accepted' }).waitFor()
    expect(await page.locator('.monaco-editor').count()).toBe(0)

    await page.getByRole('link', { name: 'Pigeonhole' }).tap()
    await page.getByRole('link', { name: 'Solved A universal family' }).waitFor()
    await button(page, 'Switch between light and dark').tap()
    await page.reload()
    expect(await page.evaluate(() => getComputedStyle(document.documentElement).colorScheme)).toBe('dark')
  })
}

inBrowser('the workbench', suite)
