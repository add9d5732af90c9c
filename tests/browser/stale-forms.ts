// What a form must do in a tab that has gone stale. every-form.test.ts applies it to the forms of every page.
import { randomUUID } from 'node:crypto'
import type { Locator, Page, Route } from 'playwright-core'
import { expect } from 'vitest'
import { visit } from '../support/browser'

type Entries = [string, string][]

export const TEXT_FIELDS =
  ':is(textarea, input:not([type]), input[type=text], input[type=email]):visible:not([readonly])'

/** Hidden fields that name what a form is about, the narrowest first. Any that holds an id comes before them. */
const SUBJECTS = ['pack', 'exercise', 'assignment', 'token', 'code', 'launch', 'course']
const ID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/

const entriesOf = (form: Locator, only = '') =>
  form.evaluate(
    (element: HTMLFormElement, only) =>
      [...new FormData(element)].filter(([name]) => element.querySelector(`[name="${name}"]${only}`)) as Entries,
    only,
  )

/** Sends the form, with `entries` in the place of its own. Gives `ok`, or the code of the refusal. */
async function send(form: Locator, entries: Entries = []) {
  const page = form.page()
  let answered!: (body: string) => void
  const answer = new Promise<string>((resolve) => (answered = resolve))
  const here = () => true
  async function pass(route: Route) {
    if (!('next-action' in route.request().headers())) return route.fallback()
    const response = await route.fetch()
    await route.fulfill({ response })
    answered(await response.text())
  }
  await page.route(here, pass)
  await form.evaluate((element: HTMLFormElement, entries) => {
    function replace({ formData }: FormDataEvent) {
      for (const [name] of entries) formData.delete(name)
      for (const [name, value] of entries) formData.append(name, value)
    }
    element.addEventListener('formdata', replace, { once: true })
    element.noValidate = true
    element.requestSubmit(element.querySelector<HTMLElement>('[type=submit]:enabled'))
  }, entries)
  const body = await answer
  await page.unroute(here, pass)
  return /"ok":false,"code":"([\w-]+)"/.exec(body)?.[1] ?? 'ok'
}

/**
 * Sends the form about a thing that does not exist, which is all that the server sees of one that another tab removed.
 * So the thing itself stays for the next page. Gives the outcome, or null for a form that is about nothing.
 */
export async function sendAboutRemoved(form: Locator) {
  const hidden = await entriesOf(form, '[type=hidden]')
  const named = SUBJECTS.map((subject) => hidden.find(([name, value]) => name === subject && value))
  const subject = hidden.find(([, value]) => ID.test(value)) ?? named.find(Boolean)
  if (!subject) return null
  const [name, value] = subject
  const required = await entriesOf(form, ':required')
  const filled = required.filter(([, text]) => text === '').map(([field]): Entries[0] => [field, '1234567890'])
  const before = await entriesOf(form)
  const outcome = await send(form, [...filled, [name, ID.test(value) ? randomUUID() : `${value}0`]])
  if (outcome !== 'ok') {
    await form.getByRole('alert').waitFor()
    expect(await entriesOf(form), form.page().url()).toEqual(before)
  }
  return `${name}: ${outcome}`
}

/** The first text that the form was filled with, if any. */
export async function storedField(form: Locator) {
  for (const field of await form.locator(TEXT_FIELDS).all()) {
    const [name, value] = await field.evaluate((input: HTMLInputElement) => [input.name, input.defaultValue])
    if (name && value) return name
  }
}

/** Another tab changes the field. The stale form must say so if it changes it too, and otherwise leave it. */
export async function expectOtherTabKept(page: Page, name: string, find: (tab: Page) => Promise<Locator>) {
  const form = await find(page)
  // New at each call, and early in the alphabet, so that a list's first row stays first.
  const theirs = `Another ${randomUUID().slice(0, 8)}`
  const untouched = await entriesOf(form)
  const [address, other] = [page.url(), await page.context().newPage()]
  await visit(other, address)
  expect(await send(await find(other), [[name, theirs]]), address).toBe('ok')

  expect(await send(form, [[name, 'Mine']]), address).toBe('changed-meanwhile')
  await form.getByText(`Someone else changed this to “${theirs}”`).waitFor()
  expect(await send(form, untouched), address).toBe('ok')
  await visit(other, address)
  expect(await (await find(other)).locator(`[name=${name}]`).inputValue(), address).toBe(theirs)
  await other.close()
}
