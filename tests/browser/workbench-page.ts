import type { Page } from 'playwright-core'
import { putCode } from '../support/browser'

export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true })

export const openTab = (page: Page, name: string) => page.getByRole('tab', { name }).click()

/** Waits until a screen reader would have been told this. */
export const announced = (page: Page, text: string | RegExp) =>
  page.getByTestId('announcer').filter({ hasText: text }).waitFor({ state: 'attached' })

export async function submit(page: Page, source: string) {
  await putCode(page, source)
  await button(page, 'Submit').click()
}

/** The lines that Monaco has drawn, which for short code is all of it. */
export const editorText = (page: Page) =>
  page.locator('.monaco-editor .view-line').evaluateAll((lines: HTMLElement[]) =>
    lines
      .sort((a, b) => a.offsetTop - b.offsetTop)
      .map((line) => line.textContent.replaceAll('\u00a0', ' '))
      .join('\n'),
  )
