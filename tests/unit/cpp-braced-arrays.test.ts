import { expect, it } from 'vitest'
import { withBracedArrays } from '../../grader/languages/cpp/compiler/braced-arrays'

it.each([
  'Node a[9]@, b[2][(1 << 3) + max(1, 2)]@, *c = &a[1], d;',
  'struct Node { int next[26]; } trie[9]@;',
  'namespace tree { array<int, 3> nodes[9]@; }',
  'int f(int a[9], int b[2]) { int c[9]; static Node d[9]@, e[9]@; cin >> c[1]; return c[2]; }',
  'struct S : A, B { static int memo[9]; static inline Node b[9]@; void f() { do { static Node a[9]@; } while (0); } }; int S::memo[9]@;',
  'extern Node a[9], b[9]; typedef Node Row[9]; using Pair = Node[2];',
  '#define DECLARE(name) \\\n  Node name[9];\n// Node a[9];\nNode b[9]@; const char *c = "Node d[9];";',
])('adds braces only to global and static arrays without a value: %j', (marked) => {
  expect(withBracedArrays(marked.replaceAll('@', ''))).toBe(marked.replaceAll('@', '{}'))
})
