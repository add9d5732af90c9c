export const messages = {
  missed: '{call} returned false, but the key is in the list.',
  phantom: '{call} returned true, but the key is not in the list.',
  headKey: '{call} asks for the key of the head, which has none.',
  linkToHead: '{call} makes the head a successor. The last node of a level has no successor.',
  noSuchNode: '{call} names the node {node}, which does not exist. A node’s number is not its key.',
  noSuchLevel: '{call} uses level {level} of the node with key {key}, which has only the levels 0 to {height}.',
  unsorted: 'After {call}, level {level} leads from {key} to {next}. The keys of a level must increase.',
  duplicate: 'After {call}, two nodes hold the key {key}. A key that is present is not inserted again.',
  lost: 'After {call}, the node that held {key} is no longer on level 0.',
  notInserted: 'After {call}, the key {key} is not on level 0.',
  stray: 'After {call}, level 0 holds the key {key}, which should not be in the list.',
  notSublist: 'After {call}, the node with key {key} is on level {level}, but not on the level below it.',
  gap: 'After {call}, level {level} skips the key {key}, although its height is {height}.',
  noRandomness: '{call} chose a height without asking rng.',
  biased: '{call} gives the height {height} with chance {chance}, but it must have chance {fair}.',
  capped:
    '{call} gives the height {height} with a chance above 2^−{exponent}. That happens when heights have a cap, or the coin changes on the way up. Only a cap of 29 or more is too rare to matter.',
  tooManyCalls:
    '{call} made {calls} calls on nodes. The search path in this list of {n} keys has {moves} moves, which allows {limit}.',
  links: 'The link of each node, by level',
  broken: 'The links after the call, with the broken one marked',
  head: 'head',
  heights: 'The chance of each height',
  yours: 'your code',
  fair: 'a fair coin',
}

export type MessageKey = keyof typeof messages
