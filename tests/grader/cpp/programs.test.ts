import { describe, expect, it } from 'vitest'
import { echoChecker, grade, packOf, runOn } from './support'

const CONTEST = String.raw`#pragma GCC optimize("O3,unroll-loops")
#pragma GCC target("avx2,popcnt")
#define int long long
#include <bits/stdc++.h>
#include <ext/pb_ds/assoc_container.hpp>
#include <csetjmp>
#include <immintrin.h>
#include <sys/resource.h>
using namespace std;
using namespace __gnu_pbds;
typedef tree<int, null_type, less<int>, rb_tree_tag, tree_order_statistics_node_update> never_used;
struct Item { int key; bool operator<(Item &other) { return key < other.key; } bool operator==(Item other) { return key == other.key; } };
int table[3000][4000];
mt19937_64 generator(chrono::steady_clock::now().time_since_epoch().count());
int depth(int n) { vector<int> mine{n}; return n == 0 ? 0 : depth(n - 1) + (mine[0] == n); }
main() {
  ios::sync_with_stdio(false);
  cin.tie(nullptr);
  int a, b, n;
  cin >> a >> b;
  scanf("%lld", &n);
  int sizes[n] = {0};
  register uint narrowed{n};
  sizes[n - 1] = table[2999][3999] += 5;
  cerr << "thinking " << a << endl;
  __int128 product = (__int128)a * a * b;
  cout << (int)(abs(-product) % 1000000007) << ' ' << __gcd(a, b) << ' ' << __lg(a) << ' ' << __builtin_popcountll(a) << ' ';
  cout << sizes[n - 1] << ' ' << depth(50000) << ' ' << char(getchar_unlocked()) << ' ';
  char rest[8] = {};
  fread(rest, 1, 7, stdin);
  printf("%s %.2Lf ", rest, sqrtl(2));
  random_device device;
  cout << (generator() != generator()) << (device() != device());
#ifdef ONLINE_JUDGE
  cout << " judged";
#endif
  Item items[] = {{2}, {1}, {2}};
  sort(items, items + 3);
  cout << ' ' << unique(items, items + 3) - items << items[0].key;
  rlimit stack{RLIM_INFINITY, RLIM_INFINITY};
  setrlimit(RLIMIT_STACK, &stack);
  system("pause");
}
`

describe('programs as people write them', () => {
  it('runs a contest template, from the same state each time', async () => {
    const expected = `${((6n * 10n ** 12n) ** 2n * 9n) % 1_000_000_007n} 3 42 ${(6e12).toString(2).replaceAll('0', '').length} 5 50000 ! žluť 1.41 11 judged 21`
    expect(await runOn(CONTEST, '6000000000000 9 3!žluť')).toBe(expected)
  })

  it('runs C as GCC takes it', async () => {
    const source = String.raw`#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
char *gets(char *);
compare(const int *a, const int *b) { return *a - *b; }
is_later(const char *a, const char *b) { return *a > *b; }
void main() {
  int n, class = 0;
  scanf("%d", &n);
  int items[n];
  while (scanf("%d", items + class) == 1) class++;
  qsort(items, n, sizeof *items, compare);
  for (int i = 0; i < n; i++) printf("%d,", items[i]);
  printf("%d ", (int)strlen("four"));
  char words[][3] = {"b1", "a2", "b3", "a4", "c5", "a6", "b7"}, line[9];
  qsort(words, 7, 3, is_later);
  for (int i = 0; i < 7; i++) putchar(words[i][1]);
  long long wide;
  sscanf("5000000000", "%Ld", &wide);
  printf(" %qd %%Ld %.1llf %s ", wide, 2.5L, gets(line));
  fseek(stdin, 0, SEEK_END);
  printf("%ld %.3s ", ftell(stdin), (char *)mmap(0, 1 << 30, PROT_READ, MAP_SHARED, 0, 0));
  rewind(stdin), putchar(getchar());
}`
    expect(await runOn(source, '3 5 -1 2 rest', 'c')).toBe('-1,2,5,4 2461375 5000000000 %Ld 2.5 rest 13 3 5 3')
    expect(await runOn(source, '1 5 -1 2 4', 'c')).toMatchObject({ verdict: 'runtime-error' })
  })

  it("has the names that GCC's libraries add", async () => {
    const source = `#include <cmath>
#include <iostream>
#include <tr1/unordered_map>
using namespace std;
basic_string<int> row{300, -1};
tr1::unordered_map<int, __int64_t> known{{1, 5}};
int main() {
  row += row.substr(1) + 70000;
  cout << row.size() << row[3] << row.find(-1) << (row < row.substr(1)) << known[1];
  cout << !!isnanl(sqrtl(row[1])) << isinff(-HUGE_VALF) << (M_PIl == acosl(-1));
}`
    expect(await runOn(source)).toBe('4700001051-11')
  })

  it('takes all rows of an array as one range, and still checks a range within a later row', async () => {
    const source = `#include <algorithm>
#include <cstdio>
#include <vector>
using namespace std;
int a[4][5], cube[4][3][2];
int main() {
  int n, m, inRow;
  scanf("%d %d %d", &n, &m, &inRow);
  int sized[n][m];
  vector<vector<int>> rows(1, vector<int>(n * m + 1));
  fill(a[0], a[0] + n * m, 1); printf("%d", a[3][4]);
  fill(*a, *a + sizeof(a) / sizeof(int), 2); printf("%d", a[3][4]);
  fill(&a[0][0], &a[n][0], 3); printf("%d", a[3][4]);
  fill(&a[0][0], &a[0][n * m], 4); printf("%d", a[3][4]);
  fill(cube[0][0], cube[n][0], 5); printf("%d", cube[3][2][1]);
  fill(sized[0], sized[0] + n * m, 6); printf("%d", *max_element(&sized[0][0], &sized[n][0]));
  fill(&rows[0][0], &rows[0][n * m], 7); printf("%d", rows[0][19]);
  fill(a[1], a[1] + inRow, 8);
  int cells = n * m;
  fill(a[0], a[0] + cells, 9); printf("%d", *min_element(a[0], a[0] + 20));
}`
    expect(await runOn(source, '4 5 5')).toBe('12345679')
    expect(await runOn(source, '4 5 6')).toMatchObject({ key: 'guest.stopped-index', line: 18 })
  })

  it('lets a program use the names of headers that it does not include', async () => {
    const source =
      '#include <cstdio>\n#include <algorithm>\nusing namespace std;\nint y1 = 6, set[2], close = 9;\nint main() { printf("%d", __gcd(y1, close) + set[1] + atoi("0")); }'
    expect(await runOn(source)).toBe('3')
  })

  it("keeps a program's own read and writev from the C library, and its other functions for a provided file", async () => {
    const pack = await packOf(echoChecker(), {
      'provided/twice.c': 'int next(void);\nint twice() { return 2 * next(); }',
    })
    const source = `#include <stdio.h>
int read() { return getchar() - '0'; }
int next() { return read(); }
int writev = 1;
int main() { printf("%d", twice() + writev); }`
    expect(await runOn(source, '4', 'c', pack)).toBe('9')
  })

  it('reads and writes integers as a desktop does', async () => {
    const source = String.raw`#include <iostream>
#include <iomanip>
#include <sstream>
using namespace std;
int main() {
  int a = 7; long long b = 7; unsigned long long c = 7; string word, line;
  cin >> a; cout << a << cin.fail() << ' '; cin.clear();
  cin >> b >> c >> word; getline(cin, line);
  cout << b << ' ' << c << ' ' << word << line << setw(4) << 5 << hex << ' ' << -1 << dec << ' ';
  istringstream("12abc") >> a >> word; cout << a << word;
  cin >> hex >> a >> dec; cout << ' ' << a;
  cin >> a; cin.unget(); cout << char(cin.get());
  cin >> a; cout << a << cin.fail() << cin.eof();
}`
    const input = `2147483648${' '.repeat(1010)}-9223372036854775808 18446744073709551615x y\nff +42 `
    expect(await runOn(source, input)).toBe(
      '21474836471 -9223372036854775808 18446744073709551615 x y   5 ffffffff 12abc 25524211',
    )
  })

  it('reads, converts and works out floating-point numbers as a desktop does', async () => {
    const source = String.raw`#include <bits/stdc++.h>
using namespace std;
int main() {
  double a; float b; long double three, huge; string word;
  cin >> a >> word >> b; cin.ignore() >> three >> huge;
  cout << a << word << b << ' ' << (long long)powl(three, 39) << ' ' << (long long)powl(powl(three, 38), 0.5) << ' ';
  cout << (log10l(huge) == 1000) << (log2l(three + 5) == 3) << ' ' << setprecision(18) << expl(three) << ' ' << logl(three);
  int most = 1e18; long long least = -1e20;
  cout << ' ' << most << ' ' << least << ' ' << (cin >> a).fail() << a;
  cin.clear(), cout << char(cin.seekg(1).get());
}`
    expect(await runOn(source, '12abc -.25e1x3 1e1000 1e')).toBe(
      `12abc-2.5 ${3n ** 39n} ${3n ** 19n} 11 20.0855369231876677 1.09861228866810969 2147483647 ${-(2n ** 63n)} 102`,
    )
  })

  it('compiles and links the provided files', async () => {
    const pack = await packOf(echoChecker(), {
      'provided/twice.h': 'int twice(int n);',
      'provided/twice.c': '#include "twice.h"\nint twice(int n) {\n  return 2 * n;\n}',
    })
    const source =
      '#include <stdio.h>\n#include "twice.h"\nint main() { int n; scanf("%d", &n); printf("%d", twice(n)); }'
    expect(await runOn(source, '21', 'c', pack)).toBe('42')
    const traceback = 'at twice.c:3\nat submission.c:3'
    expect(await runOn(source, '2000000000', 'c', pack)).toMatchObject({ line: 3, traceback })
  })

  it('is refused by a pack that does not name the language', async () => {
    const report = await grade(await packOf(echoChecker(), {}, ['python']), 'int main() {}')
    expect(report.checks[0].messageKey).toBe('kit.languageNotOffered')
  })
})

const SLIPS = String.raw`#include <bits/stdc++.h>
using namespace std;
struct Node { int key; Node *next; };
int global[10];
int sign(int n) {
  if (n > 0) return 1; // return
}
int endless(int n) { return endless(n + 1); } // recursion
int table(int n) { volatile int cells[n][n]; return cells[1][1] = 1; }
int main() {
  string slip; int n;
  cin >> slip >> n;
  vector<int> items(3, INT_MAX);
  if (slip == "vector") cout << items[n + 3]; // vector
  if (slip == "array") global[n + 10] = 1; // array
  if (slip == "std::array") cout << array<int, 2>()[n + 2]; // std::array
  if (slip == "string") cout << slip[n + 50]; // string
  if (slip == "null") cout << (new Node{1, nullptr})->next->key; // null
  if (slip == "overflow") cout << items[0] + n + 1; // overflow
  if (slip == "accumulate") cout << accumulate(items.begin(), items.end(), n); // accumulate
  if (slip == "division") cout << 1 / n; // division
  if (slip == "shift") cout << (1 << (n + 40)); // shift
  if (slip == "assert") assert(n > 0); // assert
  if (slip == "return") cout << sign(n);
  if (slip == "throw") throw runtime_error("mine"); // throw
  if (slip == "at") cout << items.at(n + 3); // at
  if (slip == "stoi") cout << stoi(slip); // stoi
  if (slip == "empty") cout << priority_queue<int>().top(); // empty
  if (slip == "optional") cout << *optional<int>(); // optional
  if (slip == "wild") cout << *reinterpret_cast<int *>(n - 64); // wild
  if (slip == "recursion") cout << endless(n);
  if (slip == "locals") cout << table(n + 5000);
  if (slip == "loop") for (unsigned i = n; i != 1; i += 2) {}
  if (slip == "push") for (;;) items.push_back(n); // push
  if (slip == "new") for (Node *head = nullptr;;) global[0] = !(head = new Node{n, head})->next; // new
  if (slip == "huge") cout << vector<char>(2000000000 + n)[n]; // huge
  if (slip == "flood") for (;;) cout << string(10000, 'x');
  if (slip == "exit") return 3;
}
`

describe('undefined behaviour', () => {
  const lineOf = (slip: string) => SLIPS.split('\n').findIndex((line) => line.endsWith(`// ${slip}`)) + 1

  it.each([
    ['vector', 'guest.stopped-index', 'out of range'],
    ['array', 'guest.stopped-index', 'out of range'],
    ['std::array', 'guest.stopped-index', 'out of range'],
    ['string', 'guest.stopped-index', 'out of range'],
    ['null', 'guest.stopped-null', 'null pointer'],
    ['overflow', 'guest.stopped-overflow', 'overflows'],
    ['accumulate', 'guest.stopped-overflow', 'overflows'],
    ['division', 'guest.stopped-division', 'by zero'],
    ['shift', 'guest.stopped-shift', '1LL'],
    ['assert', 'guest.stopped-assert', 'n > 0'],
    ['return', 'guest.stopped-return', 'return'],
    ['throw', 'guest.stopped-throw', 'std::runtime_error: mine'],
    ['at', 'guest.stopped-throw', 'std::out_of_range'],
    ['stoi', 'guest.stopped-throw', 'std::invalid_argument: stoi: no conversion'],
    ['empty', 'guest.stopped-empty', 'empty'],
    ['optional', 'guest.stopped-no-value', 'optional'],
    ['wild', 'guest.stopped-address', 'not yours'],
    ['recursion', 'guest.recursion', 'too deep'],
  ])('names the slip "%s" and its line', async (slip, key, words) => {
    const expected = { verdict: 'runtime-error', key, line: lineOf(slip), text: expect.stringContaining(words) }
    expect(await runOn(SLIPS, `${slip} 0`)).toMatchObject(expected)
  })

  it('does not call a huge local array a recursion', async () => {
    expect(await runOn(SLIPS, 'locals 0')).toMatchObject({ verdict: 'runtime-error', key: 'guest.large-locals' })
  })

  it.each(['push', 'new', 'huge'])('calls endless allocation by "%s" what it is', async (slip) => {
    expect(await runOn(SLIPS, `${slip} 0`)).toMatchObject({ verdict: 'memory-limit', line: lineOf(slip) })
  })

  it('counts an array whose contents the optimizer does not need', async () => {
    const source =
      'int main() { char *a = new char[1 << 29]; a[0] = 0; for (int i = 1; i < 1 << 29; i++) a[i] = a[i - 1] + 1; }'
    expect(await runOn(source)).toMatchObject({ verdict: 'memory-limit' })
  })

  it.each([
    ['loop', 'over-budget'],
    ['flood', 'output-limit'],
    ['exit', 'runtime-error'],
  ])('ends "%s" with %s', async (slip, verdict) => {
    expect(await runOn(SLIPS, `${slip} 0`)).toMatchObject({ verdict })
  })
})

it('names a difference from a desktop beside the failure of a secret case, and not beside a pass', async () => {
  const pack = await packOf(`export default kit.programExercise({ title: 'It', difficulty: 'easy' })
    .check({ id: 'small', title: 'It', points: 1, fuel: 1e6, input: z.string(), examples: ['5'], test: (input, t) => t.expect(t.code.main({ input }), input) })
    .check({ id: 'large', title: 'It', points: 1, fuel: 1e6, input: z.string(), secretCases: () => ['5000000000'], test: (input, t) => t.expect(t.code.main({ input }), input) })`)
  const source =
    '#include <stdio.h>\nint show(long long n) { printf("%lld", n); }\nint main() {\n  long n;\n  scanf("%ld", &n);\n  show(n);\n  fprintf(stderr, "%lld", sizeof n);\n}'
  const [small, large] = (await grade(pack, source, 'c')).checks
  expect(small).not.toHaveProperty('notes')
  expect(large).toMatchObject({
    verdict: 'wrong-answer',
    notes: [
      { key: 'guest.note-long', params: { line: '4' } },
      { key: 'guest.note-return', params: { line: '2' } },
      { key: 'guest.note-format', params: { line: '7' } },
    ],
  })
})

describe('an overflow in a contest problem', async () => {
  const checker = `export default kit.programExercise({ title: 'It', difficulty: 'easy' }).check({
    id: 'echo', title: 'It', points: 1, fuel: 1e7, input: kit.outputCase, examples: [{ input: '', answer: '' }],
    shrink: false, test: (tried, t) => t.judge(tried) })`
  const validator = `import sys
for right in open(sys.argv[2]):
    if sys.stdin.readline() != right: sys.exit(43)
sys.exit(42)`
  const packs = { tokens: await packOf(checker), validator: await packOf(checker, { 'validator.py': validator }) }
  const source = `#include <stdio.h>
int main() {
  for (int n; scanf("%d", &n) == 1; ) printf("%d\\n", n * 2 / n * n);
}`
  const wrongFirst = { verdict: 'wrong-answer', key: 'kit.wrongBeforeOverflow', line: 3 }
  const overflow = { verdict: 'runtime-error', key: 'guest.stopped-overflow', line: 3 }

  it.each([
    ['yields to a wrong line before it, even an unflushed one', '1 2000000000', '3\n4000000000\n', wrongFirst],
    ['stands after right lines', '1 2000000000', '2\n4000000000\n', overflow],
    ['stands before any line', '2000000000', '4000000000\n', overflow],
    ['differs from a crash, which stands after a wrong line too', '1 0', '3\n0\n', { key: 'guest.stopped-division' }],
  ])('%s', async (_, input, answer, expected) => {
    for (const pack of Object.values(packs)) {
      expect(await runOn(source, { input, answer }, 'c', pack)).toMatchObject(expected)
    }
  })

  it('yields to a wrong line that waits in cout', async () => {
    const buffered = `#include <iostream>
int main() { std::ios::sync_with_stdio(false), std::cin.tie(nullptr);
  for (int n; std::cin >> n; ) std::cout << n * 2 << '\\n';
}`
    expect(await runOn(buffered, { input: '1 2000000000', answer: '3' }, 'cpp', packs.tokens)).toMatchObject(wrongFirst)
  })
})

describe('errors of the compiler and the linker', () => {
  it('gives the line and the column, also for an error deep in a header', async () => {
    const source =
      '#include <set>\nstruct P {};\nint main() {\n  /* é */ int n = nothing;\n}\nvoid f() { std::set<P> all; all.insert(P{}); }'
    const { traceback, ...first } = (await runOn(source)) as any
    expect(first).toMatchObject({ verdict: 'compile-error', line: 4, column: 19 })
    expect(first.text).toBe("Line 4 does not compile: use of undeclared identifier 'nothing'")
    expect(traceback).toMatch(/\nsubmission.cpp:6:33: error: invalid operands/)
    expect(traceback).not.toContain('/usr')
  })

  it.each([
    ['int helper(int);\nint main() { return helper(1); }', { key: 'guest.never-defined', line: 1 }],
    ['int mian() { return 0; }', { key: 'guest.no-main' }],
    ['int main() { return “a”; }', { key: 'guest.lookalike-character', column: 21 }],
    ['char a[1500000000];\nint main() { return ((volatile char *)a)[0]; }', { verdict: 'memory-limit' }],
  ])('puts %j in plain words', async (source, expected) => {
    expect(await runOn(source, '', 'c')).toMatchObject(expected)
  })
})
