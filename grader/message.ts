export const locales = ['en', 'pl', 'cs', 'es', 'bg'] as const
export type Locale = (typeof locales)[number]

/** Templates by key. `{name}` stands for a parameter; there is no other syntax. */
export type Catalogue = Record<string, string>

/**
 * Words that a page can translate. Keys that start with `guest.`, `kit.` or `formula.` are in `grader/messages`; all
 * others are in the exercise's own catalogue.
 */
export interface Message {
  key: string
  params: Record<string, string>
  /** The English rendering. */
  text: string
}

export function interpolate(template: string, params: Record<string, string>): string {
  return template.replace(/\{(\w+)\}/g, (whole, name: string) => (Object.hasOwn(params, name) ? params[name] : whole))
}

const MAX_PARAMETER_LENGTH = 2000

/** Makes a submission's text safe to store: PostgreSQL refuses NUL, and UTF-8 has no half surrogate pairs. */
export function storable(text: string): string {
  return text.toWellFormed().replaceAll('\0', '\u2400')
}

export function makeMessage(key: string, template: string, values: Record<string, unknown> = {}): Message {
  const params: Record<string, string> = {}
  for (const [name, value] of Object.entries(values)) {
    const text = String(value)
    params[name] = storable(text.length > MAX_PARAMETER_LENGTH ? `${text.slice(0, MAX_PARAMETER_LENGTH)}…` : text)
  }
  return { key, params, text: interpolate(template, params) }
}
