import { expect, test } from 'vitest'
import { expectAccessible, inBrowser, PATIENTLY, putCode } from '../support/browser'
import { samplePath, screenshot, visit, type Site } from '../support/browser'
import { announced, button, editorText, submit } from './workbench-page'

const shuffle = (body: string) => `#include <utility>
#include <vector>

std::vector<int64_t> shuffle(std::vector<int64_t> items, Rng& rng) {
  for (size_t count = items.size(); count > 1; count--) {
    ${body}
  }
  return items;
}
`

function suite(site: Site) {
  test('a student picks it, mends a compile error and an index out of range, and passes', async () => {
    const page = await site.signedIn('student1@sample.test')
    // The first compilation also starts the compiler.
    page.setDefaultTimeout(120_000)
    const grammars: string[] = []
    page.on('response', async (response) => {
      const isScript = response.url().includes('/_next/') && response.url().endsWith('.js')
      if (isScript && (await response.text().catch(() => '')).includes('nodeNames')) grammars.push(response.url())
    })
    await visit(page, samplePath('examples/shuffle'))
    await page.getByLabel('Programming language').selectOption({ label: 'C++' })
    await expect.poll(() => editorText(page), PATIENTLY).toContain('std::vector<int64_t> shuffle(')
    expect(await page.getByTestId('signatures').locator('[data-token=keyword]').allInnerTexts()).toContain('int64_t')

    const result = page.getByRole('tabpanel', { name: 'Result' })
    const markedLines = () =>
      page.locator('.margin-view-overlays > div:has(.marked-line) .line-numbers').allTextContents()
    await putCode(page, shuffle('std::swap(items[cuont], items[rng.below(count)]);'))
    await button(page, 'Run').click()
    await result
      .getByText(/undeclared identifier 'cuont'/)
      .first()
      .waitFor()
    await expect.poll(markedLines, PATIENTLY).toEqual(['6'])
    await page.locator('.monaco-editor .squiggly-error').waitFor({ state: 'attached' })
    await screenshot(page, 'cpp compile error')

    await putCode(page, shuffle('size_t other = rng.below(count);\n    std::swap(items[count], items[other]);'))
    await button(page, 'Run').click()
    await result.getByText('Line 7 uses an index that is out of range').first().waitFor()
    await button(page, 'Go to line 7').first().waitFor()
    await expect.poll(markedLines, PATIENTLY).toEqual(['7'])
    await screenshot(page, 'cpp index')
    await expectAccessible(page)

    await submit(page, shuffle('std::swap(items[count - 1], items[rng.below(count)]);'))
    await announced(page, 'Accepted')
    await expect.poll(markedLines, PATIENTLY).toEqual([])
    await screenshot(page, 'cpp accepted')
    // The editor has colours of its own, so a student's page does without the large grammars.
    expect(grammars).toEqual([])
  }, 300_000)
}

inBrowser('C++', suite)
