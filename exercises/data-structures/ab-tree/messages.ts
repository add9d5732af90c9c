export const messages = {
  lostKey: 'After {call}, the key {key} is missing.',
  extraKey: 'After {call}, the key {key} is stored, but it is not in the set.',
  wrongAnswer: '{call} returned {seen}, but the right answer is {expected}.',
  twice: 'After {call}, the key {key} is stored twice.',
  shared:
    "{call} changed the other instance too. Keep all state in the object's own fields, and none in the class, a global or a default argument.",
  notATree: 'After {call}, two links lead to the node {key}: it is shared, or lies on a cycle.',
  outOfOrder: 'After {call}, the key {key} is on the wrong side of {other}.',
  yourTree: 'Your tree',
  secondTree: 'Your second tree',
  tooManyKeys: 'After {call}, a node has too many keys: {count}, where b − 1 is {limit}.',
  tooFewKeys: 'After {call}, a node has too few keys: {count}, where it needs {limit}.',
  childCount: 'After {call}, the node {key} has the wrong number of children: {count}, where it needs {wanted}.',
  unevenLeaves: 'After {call}, one leaf is at depth {depth} and another at depth {other}.',
  changed: '{call} changed the tree. A search must leave all keys and children as they are.',
}
