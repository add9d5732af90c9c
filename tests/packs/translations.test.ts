import { readdirSync, readFileSync } from 'node:fs'
import { parse, TYPE, type MessageFormatElement } from '@formatjs/icu-messageformat-parser'
import { afterAll, describe, expect, it } from 'vitest'
import { builtInPacks, createGrader } from '../../grader'
import { locales } from '../../grader/message'
import { errorStatus } from '../../server/base/errors'

type Flat = Record<string, string>

function flatten(messages: object, prefix: string): [string, string][] {
  return Object.entries(messages).flatMap(([key, value]) =>
    typeof value === 'string' ? [[`${prefix}.${key}`, value]] : flatten(value, `${prefix}.${key}`),
  )
}

function read(folder: string, suffix: string): Flat {
  const files = readdirSync(folder).filter((name) => name.endsWith(suffix))
  const entries = (name: string) => flatten(JSON.parse(readFileSync(`${folder}/${name}`, 'utf8')), name.split('.')[0])
  return Object.fromEntries(files.flatMap(entries))
}

function elements(message: string | MessageFormatElement[]): MessageFormatElement[] {
  return (typeof message === 'string' ? parse(message) : message).flatMap((element) => [
    element,
    ...('options' in element ? Object.values(element.options).flatMap(({ value }) => elements(value)) : []),
    ...('children' in element ? elements(element.children) : []),
  ])
}

const distinct = (names: string[]) => [...new Set(names)].sort().join()
const plainParameters = (text: string) => distinct(text.match(/\{\w+\}/g) ?? [])
const icuParameters = (text: string) =>
  distinct(elements(text).flatMap((one) => (one.type === TYPE.literal || one.type === TYPE.pound ? [] : one.value)))

/** Each key with the parameters of its message, so that one comparison finds what is missing, extra or misspelt. */
const outline = (messages: Flat, parameters: (text: string) => string) =>
  Object.fromEntries(Object.entries(messages).map(([key, text]) => [key, text.trim() ? parameters(text) : 'EMPTY']))

const english = read('messages/en', '.json')
const grader = createGrader({ jobs: 1 })
afterAll(() => grader.close())

describe.each(locales.filter((locale) => locale !== 'en'))('%s', (locale) => {
  it('has every message of the interface', () => {
    expect(outline(read(`messages/${locale}`, '.json'), icuParameters)).toEqual(outline(english, icuParameters))
  })

  it('has a form for every count', () => {
    const rules = new Intl.PluralRules(locale)
    const needed = new Set([1, 2, 5].map((count) => rules.select(count)))
    const lacking = Object.entries(read(`messages/${locale}`, '.json')).filter(([, text]) =>
      elements(text).some(
        (one) => one.type === TYPE.plural && 'one' in one.options && [...needed].some((form) => !(form in one.options)),
      ),
    )
    expect(lacking).toEqual([])
  })

  it('has every message of the guests and the kit', () => {
    const of = (language: string) => outline(read('grader/messages', `.${language}.json`), plainParameters)
    expect(of(locale)).toEqual(of('en'))
  })

  it('has the title and the feedback of every built-in exercise', async () => {
    for (const pack of builtInPacks()) {
      const { title, exercises } = await grader.describe(pack)
      expect(title, pack.id).toHaveProperty(locale)
      for (const { id, messages } of exercises) {
        expect(outline(messages[locale] ?? {}, plainParameters), id).toEqual(outline(messages.en, plainParameters))
      }
    }
  })
})

it.each([
  ['hash-functions', 'pl'],
  ['static-dictionaries', 'pl'],
  ['cuckoo-hashing', 'cs'],
  ['randomized-algorithms', 'es'],
  ['perfect-hashing', 'bg'],
] as const)('%s has its reading, statements, hints and distinct titles in %s', async (id, locale) => {
  const pack = builtInPacks().find((pack) => pack.id === id)!
  const { reading, exercises } = await grader.describe(pack)
  const tasks = [...exercises, ...(await grader.questions.describe(pack))]
  for (const titles of [tasks.map(({ title }) => title), tasks.map(({ messages }) => messages[locale]!.title)]) {
    expect(titles.filter((title, index) => titles.indexOf(title) < index)).toEqual([])
  }
  expect(reading).toHaveProperty(locale)
  expect(exercises.filter(({ statement, hints }) => !statement[locale] || !hints[locale]).map(({ id }) => id)).toEqual(
    [],
  )
})

it('has words for every refusal that a page can meet', () => {
  const neverShown = ['method-not-allowed', 'idempotency-key-reused', 'pack-unreadable', 'pack-refused']
  const codes = Object.keys(errorStatus).filter((code) => !neverShown.includes(code))
  expect(codes.filter((code) => !(`errors.${code}` in english))).toEqual([])
})
