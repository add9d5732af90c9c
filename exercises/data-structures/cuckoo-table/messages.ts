export const messages = {
  lostKey: 'After {call}, the key {key} is missing.',
  extraKey: 'After {call}, the key {key} is stored, but it is not in the set.',
  wrongAnswer: '{call} returned {seen}, but the right answer is {expected}.',
  twice: 'After {call}, the key {key} is stored twice.',
  shared:
    "{call} changed the other instance too. Keep all state in the object's own fields, and none in the class, a global or a default argument.",
  misplaced: 'After {call}, the key {key} is in slot {slot}, but its slots are {first} and {second}.',
  tooFull:
    'After {call}, the keys take {count} of the {size} slots. The table must grow before it is more than half full.',
  startsLarge: 'A new table may have at most {limit} slots, but yours has {size}. Start small, and grow.',
  findsMoved:
    "The grader moved the key {key} to a slot that is not its own, and contains still found it. Look only at the key's two slots.",
  missesPlanted:
    'The grader wrote a new key into one of its two slots, and contains did not find it. Answer from those slots, and keep no other record of the keys.',
  yourTable: 'Your table',
  secondTable: 'Your second table',
  slot: 'slot',
  key: 'key',
}
