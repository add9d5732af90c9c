export interface Messages {
  [key: string]: string | Messages
}

/** Both trees in one. Where both have a message, that of `over` stands. */
export function overlay(base: Messages, over: Messages): Messages {
  const merged = { ...base }
  for (const [key, value] of Object.entries(over)) {
    const under = base[key]
    merged[key] = typeof value === 'object' && typeof under === 'object' ? overlay(under, value) : value
  }
  return merged
}

function branch(messages: Messages, [key, ...rest]: string[]): Messages {
  const value = messages[key]
  if (value === undefined) throw new Error(`There are no messages under "${key}".`)
  return { [key]: rest.length > 0 && typeof value === 'object' ? branch(value, rest) : value }
}

/** The part of a tree under some names, such as `report`, `people.import` or `errors.offline`. */
export function pickMessages(messages: Messages, names: string[]): Messages {
  return names.map((name) => branch(messages, name.split('.'))).reduce(overlay, {})
}

/** What the root layout sends to the browser, for the header, the error page, forms and points. */
export const SHARED_MESSAGES = ['common', 'shell', 'errors.offline', 'report.points', 'report.heldPoints']
