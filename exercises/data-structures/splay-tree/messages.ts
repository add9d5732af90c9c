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
  wrongParent: 'After {call}, the node {key} hangs under {above}, but its parent link does not lead there.',
  rootHasParent: 'After {call}, the root {key} still has a parent link, to {parent}.',
  notAtRoot: 'After {call}, the key {key} must be at the root, but {root} is there.',
  notNeighbour:
    '{call} finds no such key, so the root must be its predecessor or its successor. But {between} lies between it and the root {root}. Splay the last node that the search saw.',
}
