import { fn, Pair, Slots, z, type Tester } from 'pigeonhole/kit'

const common = { slots: Slots, pair: Pair, key: z.int64() }

export const functions = {
  insert: fn({ ...common, maxKicks: z.int() }, z.void(), 'Adds the key, evicting others and rehashing where it must.'),
  contains: fn(common, z.boolean(), 'At most 2 gets and no set.'),
  remove: fn(common, z.void(), 'At most 4 gets.'),
}

export const messages = {
  lost: 'The key {key} was evicted and never put back: after {call} it is not in the table.',
  lostAtRehash:
    'The key {key} was lost at a rehash: after {call} it is not in the table. A rehash has to place every key anew, the one in hand too.',
  notInserted: 'After {call}, the key {key} is not in the table.',
  notRemoved: 'After {call}, the key {key} is still in slot {slot}.',
  removedOther: '{call} also took the key {key} out of the table.',
  twice: 'After {call}, the key {key} is in the table twice: in slots {first} and {second}.',
  misplaced:
    'After {call}, the key {key} is in slot {slot}, but its h1 is {h1} and its h2 is {h2}. No lookup would find it.',
  stranger: 'After {call}, slot {slot} holds {key}, which was never inserted.',
  changedByInsert: 'The key {key} was already present, so {call} must change no slot. It changed slot {slot}.',
  changedByRemove: 'The key {key} was absent, so {call} must change no slot. It changed slot {slot}.',
  wrongPresence: '{call} returned {seen}. The key’s slots are {h1} and {h2}, and the right answer is {expected}.',
  noRedraw: 'Only insert may redraw.',
  gaveUp:
    'insert redrew, but the new key’s component is easy (keys: {keys}, slots: {slots}). Following the evictions for {maxKicks} kicks would have placed every key.',
  redrewAgain: 'insert redrew again, although every component was easy under the pair that it had.',
  tooManyGets: 'An insert that does not redraw may make {limit} gets when maxKicks is {maxKicks}. This one made more.',
  tooManySets: 'An insert that does not redraw may make {limit} sets when maxKicks is {maxKicks}. This one made more.',
  table: 'The slots',
  graph: 'The cuckoo graph',
  inHand: 'In hand',
}

export type T = Tester<typeof functions, keyof typeof messages>
