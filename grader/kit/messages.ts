import { makeMessage, type Message } from '../message'
import catalogue from '../messages/kit.en.json'
import { Fault } from '../fault'

export type KitKey = keyof typeof catalogue

export const kitCatalogue: Record<string, string> = catalogue

export function kitMessage(key: KitKey, values?: Record<string, unknown>): Message {
  return makeMessage(key, catalogue[key], values)
}

/** For a capability to throw. The engine fills in `{call}`. */
export function misuse(key: KitKey, values?: Record<string, unknown>): Fault {
  return new Fault('wrong-answer', kitMessage(key, values))
}
