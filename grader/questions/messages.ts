import { makeMessage, type Message } from '../message'
import catalogue from '../messages/question.en.json'

export function questionMessage(key: keyof typeof catalogue, values?: Record<string, unknown>): Message {
  return makeMessage(key, catalogue[key], values)
}

const MAX_QUOTED_LENGTH = 40

/** Of a name or an id that a student made up. */
export function quoted(text: string): string {
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text
}
