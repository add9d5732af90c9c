import { expect, test } from 'vitest'
import { expectAccessible, expectFitsPhone, inBrowser, PATIENTLY, PHONE, putCode } from '../support/browser'
import { samplePath, screenshot, solution, visit, type Site } from '../support/browser'
import { button, editorText, openTab, submit } from './workbench-page'

const SPLAY = 'data-structures/splay-tree'

function suite(site: Site) {
  test('shows the shortest sequence and the student’s own tree, with the stale parent link marked', async () => {
    const page = await site.signedIn('student1@sample.test')
    await visit(page, samplePath(SPLAY))
    await expect.poll(() => editorText(page), PATIENTLY).toContain("import { Node } from './tree-node'")

    await openTab(page, 'tree-node.ts')
    expect(await page.getByRole('tabpanel', { name: 'tree-node.ts' }).innerText()).toContain('export class Node')
    await screenshot(page, 'classes provided')
    await openTab(page, 'Your code')
    // The editor knows the provided file's types.
    await putCode(page, "import { Node } from './tree-node'\nnew Node(1).par")
    await page.keyboard.press('Control+Space')
    await page.locator('.suggest-widget').getByText('parent').first().waitFor()
    await page.keyboard.press('Escape')

    await submit(page, solution(SPLAY, 'stale-parent.ts'))
    await page.getByTestId('current-step').getByText('The rule breaks here').waitFor()
    const steps = await page.getByRole('listbox', { name: 'Steps' }).getByRole('option').allInnerTexts()
    // In three steps, no rotation has a subtree to move.
    expect(steps.map((step) => /new SplayTree\(\)|tree\.insert/.exec(step)?.[0])).toEqual([
      'new SplayTree()',
      ...Array(4).fill('tree.insert'),
    ])
    const [, key] = /the node (-?\d+) hangs under/.exec(
      await page.getByRole('tabpanel', { name: 'Result' }).innerText(),
    )!
    const tree = page.getByRole('group', { name: 'Your tree' })
    expect(await tree.locator('.picture-node').count()).toBe(4)
    expect(await tree.locator('.picture-node[data-tone=bad] title').allTextContents()).toEqual([key])
    expect(await tree.getByRole('list').first().textContent()).toMatch(/its parent link leads to .*breaks the rule/)
    await screenshot(page, 'classes stale parent')
    await expectAccessible(page)
    await expectFitsPhone(page)

    await button(page, 'Previous step').click()
    await expect.poll(() => tree.locator('.picture-node').count(), PATIENTLY).toBe(3)
    expect(await tree.locator('[data-tone=bad]').count()).toBe(0)
    await button(page, 'Where it breaks').click()
    await page.setViewportSize(PHONE)
    await screenshot(page, 'classes phone')
  })
}

inBrowser('an exercise with a class', suite)
