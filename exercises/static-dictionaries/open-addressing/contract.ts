import { fn, Slots, z, type Tester } from 'pigeonhole/kit'

export const scheme = z.enum(['linear', 'quadratic', 'double'])
export type Scheme = z.output<typeof scheme>

const operation = { slots: Slots, scheme, key: z.int64() }

export const functions = {
  probes: fn({ scheme, m: z.int(), key: z.int64() }, z.array(z.int()), 'The m slots that the key tries, in order.'),
  contains: fn(operation, z.boolean(), 'Makes no set.'),
  insert: fn(operation, z.boolean(), 'Whether the key is in the table afterwards.'),
  remove: fn(operation, z.void(), 'A tombstone is the value -1.'),
}

export const messages = {
  wrongProbes: '{call} returned {seen}, but the probe sequence is {expected}.',
  squareOffsets: '{call} uses the offsets i², which reach only {reached} of the {m} slots. Use i(i + 1)/2.',
  sharedFactor:
    '{call} uses the step {step}, which shares a factor with m = {m}, so it reaches only {reached} of the slots.',
  offPath: '{call} touches a slot outside the path of key {key}, which is {path}. A path ends at its first empty slot.',
  noEnd: 'The table was read more than {limit} times. With no empty slot, a search has to stop after m probes.',
  missed: '{call} says that {key} is absent, but it is in slot {slot}.',
  phantom: '{call} says that {key} is present, but it is not in the table.',
  duplicate: 'After {call} the key {key} is in two slots, {slot} and {other}. Search the whole path before you write.',
  lost: 'After {call} the key {key} must be in the table, but it is not.',
  overwritten: '{call} overwrites the key {key} in slot {slot}. That key has to stay in the table.',
  stray: 'After {call} slot {slot} holds {key}, which does not belong in the table.',
  cutPath:
    'After {call} the key {key} in slot {slot} cannot be found: its search stops at the empty slot {gap}. A tombstone would keep the path open.',
  needlessChange: '{call} changes slot {slot}, although the set of keys stays the same.',
  wrongOutcome: '{call} returned {seen}. It must return {expected}: whether the key is in the table afterwards.',
  table: 'The table († is a tombstone)',
  after: 'After the call: what is wrong, and the path of key {key}',
  content: 'content',
  path: 'probe number of {key}',
  order: 'The slot of each probe',
  yours: 'yours',
  right: 'right',
}

export type T = Tester<typeof functions, keyof typeof messages>
