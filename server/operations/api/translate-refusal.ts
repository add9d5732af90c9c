import { createTranslator } from 'use-intl/core'
import type { Locale, Message } from '../../../grader/message'
import bg from '../../../messages/bg/errors.json'
import cs from '../../../messages/cs/errors.json'
import en from '../../../messages/en/errors.json'
import es from '../../../messages/es/errors.json'
import pl from '../../../messages/pl/errors.json'
import type { AppError } from '../../base/errors'

export interface Refusal {
  code: string
  message: string
  fields?: Record<string, string>
  fieldMessages?: Record<string, Message[]>
}

const catalogues: Record<Locale, object> = { bg, cs, en, es, pl }

/** By its code and its fields' keys. What has no translation stays in English. */
export function translateRefusal({ code, message, details }: AppError, locale: Locale): Refusal {
  const t = createTranslator({ locale, messages: catalogues[locale] as Record<string, string> })
  const translate = (key: string, english: string): string => (t.has(key) ? t(key) : english)
  const fields = Object.entries(details.fields ?? {}).map(([path, problem]) => {
    const key = details.fieldKeys?.[path]
    return [path, key ? translate(`fields.${key}`, problem) : problem]
  })
  return {
    code,
    message: translate(code, message),
    fields: Object.fromEntries(fields),
    fieldMessages: details.fieldMessages,
  }
}
