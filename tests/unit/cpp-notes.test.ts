import { expect, it } from 'vitest'
import { notesOn } from '@/grader/languages/cpp/compiler/notes'
import { mended } from '@/grader/languages/cpp/compiler/mend'

it.each([
  ['unsigned long n;', 'long'],
  ['auto n = 1L << k;', 'long'],
  ['auto n = 0xFFul;', 'long'],
  ['printf("%5ld", n);', 'long'],
  ['int bits = __builtin_popcountl(n);', 'long'],
  ['auto most = LONG_MAX;', 'long'],
  ['size_t total = 0;', 'size'],
  ['cout << v.size() * v.size();', 'size'],
  ['try { f(); } catch (...) {}', 'catch'],
  ['tree<int, null_type> t;', 'extension'],
  ['freopen("in.txt", "r", stdin);', 'file'],
  ['while (clock() < CLOCKS_PER_SEC) step();', 'clock'],
  ['std::thread worker(solve);', 'thread'],
])('notes %s', (line, kind) => {
  expect(notesOn(`int a;\n${line}`, true)).toMatchObject([{ key: `guest.note-${kind}`, params: { line: '2' } }])
})

it('notes nothing in a source that meets no difference', () => {
  const source = `#include <fstream>
#include <ext/pb_ds/assoc_container.hpp>
// a long way, with a catch (or two)
long long a = 1LL << 40, longest = LLONG_MAX; unsigned long long b = 1'000ULL; long double c = 1.5;
mt19937 generator(chrono::steady_clock::now().time_since_epoch().count());
int main() {
#ifndef ONLINE_JUDGE
  freopen("in.txt", "r", stdin);
#endif
  for (size_t i = 0; i < v.size(); i++) printf("long %lld %lf", a, 1.0);
}`
  expect(notesOn(source, true)).toEqual([])
})

it.each([
  ['#define int long long\nmain() {}', '#define int long long\nsigned main() {}'],
  ['int x;\n\n  main () {}', 'int x;\n\n  signed main () {}'],
  ['int\nmain() {}', 'int\nmain() {}'],
  ['/*\nmain() */ int main() {}', '/*\nmain() */ int main() {}'],
])('gives main a type only where it has none: %j', (source, expected) => {
  expect(mended(source, 'cpp')).toBe(expected)
})
