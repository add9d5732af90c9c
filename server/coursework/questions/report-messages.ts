import type { Catalogue } from '../../../grader/message'
import type { Localized } from '../../../grader/pack'
import type { Report } from '../../../grader/report'

const KEY_FIELDS = ['key', 'messageKey', 'titleKey']

/** Of a question's messages, only those that this report says in English anyway. The others tell the answers. */
export function messagesOfReport(messages: Localized<Catalogue>, report: Report | null): Localized<Catalogue> {
  const used = new Set<unknown>()
  JSON.stringify(report, (name, value: unknown) => {
    if (KEY_FIELDS.includes(name)) used.add(value)
    return value
  })
  const translations = Object.entries(messages).map(([locale, catalogue]) => [
    locale,
    Object.fromEntries(Object.entries(catalogue).filter(([key]) => used.has(key))),
  ])
  return { ...Object.fromEntries(translations), en: {} }
}
