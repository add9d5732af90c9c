/** The first rule that a structure breaks: the key of its message, the message's values, and where to mark it. */
export interface Flaw<Key extends string, Place> {
  rule: Key
  values?: Record<string, unknown>
  at?: Place
}

/** Compares the keys that a structure holds, each with its place, with those that it should. */
export function flawInKeys<Place>(
  held: Map<number, Place>,
  keys: Set<number>,
): Flaw<'extraKey' | 'lostKey', Place> | undefined {
  for (const [key, at] of held) if (!keys.has(key)) return { rule: 'extraKey', values: { key }, at }
  for (const key of keys) if (!held.has(key)) return { rule: 'lostKey', values: { key } }
}
