import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { expectAccessible, inBrowser, PATIENTLY, PHONE, putCode } from '../support/browser'
import { samplePath, solution, visit, type Site } from '../support/browser'
import { button, submit } from './workbench-page'

const CUCKOO = 'cuckoo-hashing/cuckoo-insert'
const READ = 'evicted = slots.get(index)'
const OVERWRITTEN = 'slots.set(index, key)'
const OPEN = 'Step through the code'

/** Each forgets the key that it has evicted. */
const LOSES_KEY = {
  typescript: solution(CUCKOO, 'loses-key-in-hand.ts').replace('    key = evicted', '    if (kicks === 0) return null'),
  python: solution(CUCKOO, 'loses_key_in_hand.py').replace('        key = evicted', '        return None'),
}

const lineOf = (source: string, text: string) => source.split('\n').findIndex((line) => line.includes(text)) + 1
const status = (page: Page) => page.getByTestId('trace-status')
const says = (page: Page, text: string | RegExp) => status(page).filter({ hasText: text }).waitFor()
const currentLine = (page: Page) => page.locator('.traced-line[aria-current] code').innerText()

/** Presses Tab until the element with this name has the focus. */
async function tabTo(page: Page, name: RegExp, key = 'Tab') {
  const focused = () => page.evaluate(() => document.activeElement!.ariaLabel ?? document.activeElement!.textContent)
  for (let presses = 0; presses < 80; presses++) {
    await page.keyboard.press(key)
    if (name.test(await focused())) return
  }
  throw new Error(`Tab never reaches ${name}`)
}

/** The number of the line that has the replay's marker in Monaco. */
const markedLine = (page: Page) =>
  page.evaluate(() => document.querySelector('.replay-margin')?.parentElement!.textContent.trim())

async function openCuckoo(site: Site, email: string, language: string) {
  const page = await site.signedIn(email)
  const requests: string[] = []
  page.on('request', (request) => requests.push(request.url()))
  await visit(page, samplePath(CUCKOO))
  await page.getByRole('combobox', { name: 'Language' }).selectOption(language)
  return { page, requests }
}

function suite(site: Site) {
  test.each([
    ['typescript', 'student1@sample.test'],
    ['python', 'student2@sample.test'],
  ] as const)('finds where a cuckoo insert in %s loses a key, by mouse and by keyboard', async (language, email) => {
    const source = LOSES_KEY[language]
    const { page, requests } = await openCuckoo(site, email, language)
    await submit(page, source)
    await page.getByTestId('current-step').getByText('The rule breaks here').waitFor()
    const [, key] = /The key (\d+) was evicted/.exec(await page.getByRole('tabpanel').innerText())!
    const evicted = new RegExp(`^evicted = ${key}n?\\b`)
    const expectOverwritten = async () => {
      await says(page, 'The rule breaks here')
      expect(await currentLine(page)).toContain(OVERWRITTEN)
      expect(await button(page, evicted).isVisible()).toBe(true)
    }
    const expectRead = async () => {
      await says(page, `Line ${lineOf(source, READ)} in place`)
      expect(await currentLine(page)).toContain(READ)
      expect(await page.getByTestId('effects').innerText()).toMatch(new RegExp(`slots\\.get\\(\\d+\\) → ${key}`))
    }

    // The replay's marker follows its steps, and a line leads to its own.
    await expect.poll(() => markedLine(page), PATIENTLY).toBe(`${lineOf(source, OVERWRITTEN)}`)
    await page.locator('.view-line', { hasText: /evicted\s=\sslots/ }).click()
    await page
      .getByTestId('current-step')
      .getByText(`line ${lineOf(source, READ)}`)
      .waitFor()
    await expect.poll(() => markedLine(page), PATIENTLY).toBe(`${lineOf(source, READ)}`)

    await button(page, OPEN).click()
    await expectOverwritten()
    await button(page, evicted).click()
    await expectRead()
    await button(page, 'Where it breaks').last().click()
    await button(page, 'Step back').click()
    await expectRead()
    await button(page, 'Breakpoint on line 1').click()
    await button(page, 'Close').click()

    await page.getByRole('tab', { name: 'Result' }).focus()
    await tabTo(page, new RegExp(`^${OPEN}$`))
    await page.keyboard.press('Enter')
    await expectOverwritten()
    expect(await button(page, 'Breakpoint on line 1').getAttribute('aria-pressed')).toBe('true')
    await tabTo(page, evicted)
    await page.keyboard.press('Enter')
    await expectRead()
    for (const press of ['b', 'Home', 'c']) await page.keyboard.press(press)
    expect(await currentLine(page)).toContain(READ)
    await page.keyboard.press('Shift+ArrowUp')
    await says(page, / in insert/)
    await page.keyboard.press('f')
    await expectOverwritten()
    await page.keyboard.press('ArrowLeft')
    await expectRead()
    await page.keyboard.press('Escape')
    await expect.poll(() => page.evaluate(() => document.activeElement!.textContent), PATIENTLY).toBe(OPEN)

    // Other code in the editor has no marker.
    await putCode(page, `\n${source}`)
    await expect.poll(() => markedLine(page), PATIENTLY).toBeUndefined()
    expect(requests.some((url) => url.includes('/editor-help/'))).toBe(language === 'python')
  })

  test('shows staff the same on the submission’s page, also on a phone', async () => {
    const { page: student } = await openCuckoo(site, 'student3@sample.test', 'typescript')
    const source = LOSES_KEY.typescript.replace('    slots.set(index, key)', "    console.log('at', index)\n$&")
    const answer = student.waitForResponse('**/api/workbench/submit')
    await submit(student, source)
    const { data } = await (await answer).json()
    await button(student, OPEN).waitFor()

    const page = await site.signedIn('teacher@sample.test')
    await visit(page, `/courses/sample/submissions/${data.id}`)
    await page.locator(`#L${lineOf(source, OVERWRITTEN)} [aria-current]`).waitFor()
    await page.locator(`#L${lineOf(source, READ)} code`).click()
    await page.locator(`#L${lineOf(source, READ)} [aria-current]`).waitFor()
    await button(page, OPEN).click()
    await says(page, 'The rule breaks here')
    await button(page, /^prints at \d/).click()
    expect(await currentLine(page)).toContain('console.log')
    await button(page, 'Keys').click()
    await expectAccessible(page)
    await page.setViewportSize(PHONE)
    const widths = await page.getByRole('dialog').evaluate((dialog) => [dialog.scrollWidth, dialog.clientWidth])
    expect(widths).toEqual([PHONE.width, PHONE.width])
    const isInSight = (line: Element) => {
      const [{ top }, box] = [line.getBoundingClientRect(), line.parentElement!.getBoundingClientRect()]
      return top >= box.top && top < box.bottom
    }
    await expect.poll(() => page.locator('.traced-line[aria-current]').evaluate(isInSight), PATIENTLY).toBe(true)
  })

  test('says where the fuel went, on an example', async () => {
    const { page } = await openCuckoo(site, 'student4@sample.test', 'typescript')
    const endless = '  let turn = 0\n  while (turn !== 1) {\n    turn = (turn + 2) % 6\n  }\n'
    await putCode(page, LOSES_KEY.typescript.replace('  let index = pair.h1(key)\n', `$&${endless}`))
    await button(page, 'Run').click()
    await button(page, OPEN).click()
    await page.getByText('The fuel ran out.').waitFor()
    expect(await page.getByRole('list', { name: 'Where the fuel went' }).innerText()).toContain('while (turn !== 1)')
    expect(
      await page
        .getByRole('group', { name: /^The last turns/ })
        .locator('th')
        .first()
        .innerText(),
    ).toBe('turn')
  })

  test('helps with Python and C++ in the editor', async () => {
    const { page } = await openCuckoo(site, 'student5@sample.test', 'python')
    const suggestions = page.locator('.suggest-widget')
    await putCode(page, 'def contains(table, pair, key):\n    return kye in table')
    await page.locator('.monaco-editor .squiggly-error').waitFor({ state: 'attached' })
    await page.keyboard.type('.')
    await suggestions.getByText('size', { exact: true }).waitFor()
    await putCode(page, 'def contains(table: Slots, pair, key):\n    return key == table.get(0)')
    await page.locator('.monaco-editor .squiggly-error').waitFor({ state: 'detached' })
    await page.locator('.view-line').getByText('Slots').hover()
    await page.locator('.monaco-hover').getByText('A table whose slots each hold a key or nothing.').waitFor()

    await page.getByRole('combobox', { name: 'Language' }).selectOption('cpp')
    await putCode(page, 'bool contains(Slots& slots, Pair& pair, int64_t key) {\n  return pair')
    await page.keyboard.type('.')
    await suggestions.getByText('redraw', { exact: true }).waitFor()
  })
}

inBrowser('the debugger', suite)
