import { expect, it } from 'vitest'
import { notesOn, notesOnWarnings } from '@/grader/languages/cpp/compiler/notes'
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
  ['for (long long i = v.size() - 1; i >= 0; i--) {}', 'minus-one'],
  ['typedef long long ll; ll at = text.find("a");', 'minus-one'],
  ['using i64 = int64_t; i64 last = rows[i].size()-1;', 'minus-one'],
  ['freopen("in.txt", "r", stdin);', 'file'],
  ['while (clock() < CLOCKS_PER_SEC) step();', 'clock'],
  ['long long sum = 0; sum += a - rows[i].size();', 'minus-one'],
  ['long long gap; gap = left.size() - right.size();', 'minus-one'],
  ['set_bits = bits.to_ulong();', 'long'],
  ['int digits = logl(n) / logl(10);', 'logarithms'],
  ['Residue Tables::factorials[MAX + 1];', 'late-array'],
  ['extern Residue factorials[];', 'late-array'],
  ['struct Node { int parent = -1; }; int f() { static Node nodes[100000]; }', 'static-array'],
  ['\tstatic std::vector<int> edges[N];', 'static-array'],
  ['std::thread worker(solve);', 'thread'],
])('notes %s', (line, kind) => {
  expect(notesOn(`int a;\n${line}`, true)).toMatchObject([{ key: `guest.note-${kind}`, params: { line: '2' } }])
})

it('notes a size that is passed on only where int has 64 bits', () => {
  const loop = 'DOWN(i, v.size() - 1) sum += v[v.size() - 1];'
  expect(notesOn(`#define int long long\n${loop}`, true)).toMatchObject([{ key: 'guest.note-minus-one' }])
  expect(notesOn(`#define ll long long\n${loop} int last = v.size() - 1;`, true)).toEqual([])
  expect(notesOn('#define int long long\nint last = (int)v.size() - 1, end = v[v.size() - 1];', true)).toEqual([])
})

it('notes an extension only beside a compile error, since a source that compiles has not used it', () => {
  const source = 'typedef tree<int, null_type> ordered_set;'
  expect(notesOn(source, false)).toMatchObject([{ key: 'guest.note-extension' }])
  expect(notesOn(source, true)).toEqual([])
})

it('notes nothing in a source that meets no difference', () => {
  const source = `#include <fstream>
#include <ext/pb_ds/assoc_container.hpp>
// a long way, with a catch (or two)
long long a = 1LL << 40, longest = LLONG_MAX; unsigned long long b = 1'000ULL; long double c = 1.5L + 1e-9L;
struct Plain { int key; }; int Tables::sums[MAX]; LL Tables::wide[MAX]; string Date::names[12];
static vector<int> edges[MAX];
int first() { static Plain items[9000]; static string names[] = {}, more[12]; return Tables::sums[0]; }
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

it.each([
  ['main(i){}', 'main() {int i = 1;}'],
  ['int main(int) {}', 'int main() {}'],
  ['int main(int n, char **v,\n  char *e[])\n{}', 'int main(int n, char **v) {char *e[] = {0};\n\n}'],
])('leaves main two parameters or none: %j', (source, expected) => {
  expect(mended(source, 'c')).toBe(expected)
})

it.each([
  'int main(void) {}',
  '#define ARGS int count, char **words\nint main(ARGS) {}',
  'int main(int count, char **words) {}',
  'namespace small { void main(int test) {} } void Large::main(int test) {} int main() {}',
])('does not touch the parameters in %j', (source) => {
  expect(mended(source, 'cpp')).toBe(source)
})

it.each([
  'fill(a[i], a[i] + n * m, 0);',
  'fill(a[0], b[0] + n * m, 0);',
  'fill(&a[1][0], &a[1][m], 0);',
  'fill(first, last, a[0] + n * m);',
  'distance(points[0], points[0] + step * 2);',
  'int count(Point a, Point b) {} int n = count(points[0], points[0] + step * 2);',
  'auto count = [](string a, string b) {}; count(s[0], s[0] + s[1]);',
  'puts("fill(a[0], a[0] + n * m, 0)");',
])('does not take %j for a range over all rows', (source) => {
  expect(mended(source, 'cpp')).toBe(source)
})

it('reads no warning that is too long to be about a format', () => {
  const warning = "a.c:3:1: warning: format specifies type 'long long' but the argument has type 'int'"
  expect(notesOnWarnings(warning, { path: 'a.c', text: '' })).toMatchObject([{ key: 'guest.note-format' }])
  expect(notesOnWarnings(warning + ' '.repeat(400), { path: 'a.c', text: '' })).toEqual([])
})
