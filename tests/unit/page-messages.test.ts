import { readdirSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { overlay, pickMessages, SHARED_MESSAGES } from '../../ui/i18n/messages'
import { messagesFor } from '../../ui/i18n/translate'
import {
  filesBehind,
  isClientComponent,
  messagesSentBy,
  messagesUsedBy,
  messagesUsedIn,
} from '../support/used-messages'

const filesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => `${folder}/${file.replaceAll('\\', '/')}`)

const routes = filesIn('app').filter((file) => file.endsWith('.tsx') && !file.startsWith('app/_lib/'))
const isUnder = (key: string, name: string) => key === name || key.startsWith(`${name}.`)

describe.each(routes)('%s', (route) => {
  test('sends the messages that its client components use, and no other namespace', () => {
    const sent = messagesSentBy(route)
    const used = messagesUsedBy(route)
    const available = [...SHARED_MESSAGES, ...sent]
    const missing = used.filter((key) => !available.some((name) => isUnder(key, name)))
    expect(missing, 'add these to withMessages; an empty name is a translator that needs a namespace').toEqual([])
    const needless = sent.filter((name) => !used.some((key) => isUnder(key, name)))
    expect(needless, 'remove these from withMessages').toEqual([])
    expect(() => pickMessages(messagesFor('en'), [...available, ...used])).not.toThrow()
  })
})

test('a route that translates on the server has set the source of the locale', () => {
  const lacking = routes.filter((route) => {
    const files = filesBehind(route)
    return files.includes('ui/i18n/translate.ts') && !files.includes('app/_lib/session.ts')
  })
  expect(lacking).toEqual([])
})

test('no client component brings the catalogues into the browser', () => {
  const components = filesIn('ui').filter((file) => file.endsWith('.tsx') && isClientComponent(file))
  expect(components.length).toBeGreaterThan(0)
  expect(components.filter((file) => filesBehind(file).includes('ui/i18n/translate.ts'))).toEqual([])
})

test.each([
  ["const t = useTranslations('a'); t('b.c')", ['a.b.c']],
  ["const t = useTranslations(); t.rich(yes ? 'a.b' : 'c.d')", ['a.b', 'c.d']],
  ['const t = useTranslations(); t(`a.b.c${d}`)', ['a.b']],
  ["const words = useTranslations('a'); words(key)", ['a']],
  ["const t = useTranslations('a'); describe(t)", ['a']],
  ['const t = useTranslations(); t(key)', ['']],
  ["return useTranslations('a')", ['a']],
])('`%s` uses %j', (body, names) => {
  expect(messagesUsedIn(`function Component() { ${body} }`)).toEqual(names)
})

test('a page’s messages join the shared ones of the same namespace', () => {
  const all = { errors: { offline: 'Offline', internal: 'Fault', forbidden: 'No' }, home: { title: 'Home' } }
  const joined = overlay(pickMessages(all, ['errors.offline']), pickMessages(all, ['errors.internal']))
  expect(joined).toEqual({ errors: { offline: 'Offline', internal: 'Fault' } })
})
