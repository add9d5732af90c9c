import { describe, expect, it, onTestFinished } from 'vitest'
import { Pool } from '@/grader/process/pool'
import { gradeInPool } from '@/grader/process/tasks'
import { echoChecker, grade, packOf, runOn } from './support'

describe('global variables', () => {
  it('takes large global arrays of objects, and spends little fuel on them', async () => {
    const pack = await packOf(echoChecker('', 'fuelPerCall: 3e6,'))
    const manyCases = await packOf(`export default kit.programExercise({ title: 'It', difficulty: 'easy' }).check({
      id: 'many', title: 'It', points: 1, fuel: 5e6, input: z.string(), cases: () => Array(10).fill('5 '),
      test: (input, t) => t.expect(t.code.main({ input }), '7008 1500') })`)
    const source = `#include <bits/stdc++.h>
using namespace std;
vector<int> edges[200005], both[2][200005];
pair<int, int> cells[1000][1000];
struct Node { int parent = -1; map<int, int> children; } nodes[500000];
constexpr auto triangle = [](int n) { int sum = 0; while (n) sum += n--; return sum; };
const int SIZE = triangle(3000) / 3001;
int sized[SIZE];
int main() {
  int at;
  if (!~scanf("%d", &at) || !~getchar()) return 1;
  for (volatile int turns = at; turns > 0; ) turns = turns + nodes[0].parent;
  edges[at].push_back(7), both[1][at] = edges[at], cells[999][at].second = 8;
  cout << both[1][at][0] << both[0][at].size() << cells[999][at].first << cells[999][at].second << ' ' << size(sized);
}`
    expect(await runOn(source, '5 ', 'cpp', pack)).toBe('7008 1500')
    expect(await grade(manyCases, source)).toMatchObject({ verdict: 'accepted' })
    expect(await runOn(source, '200000 ', 'cpp', pack)).toMatchObject({ verdict: 'over-budget' })
  })

  it('keeps the set-up free after failures were shrunk, and under a large budget, but not for measuring', async () => {
    const pack = await packOf(`let made = kit.programExercise({ title: 'It', difficulty: 'easy' })
      for (const id of ['a', 'b', 'c']) made = made.check({ id, title: 'It', points: 1, fuel: 1e6, input: z.array(z.int()),
        cases: () => [Array.from({ length: 40 }, (_, i) => i + 100)],
        test: (items, t) => t.expect(t.code.main({ input: '1' }), items.length < 40 ? '1' : '2') })
      const right = { title: 'It', points: 1, input: z.string(), test: (input, t) => t.expect(t.code.main({ input }), '1') }
      export default made
        .check({ ...right, id: 'small', fuel: 1e6, examples: ['1'] })
        .check({ ...right, id: 'large', fuel: 7e8, fuelPerCall: 7e8, cases: () => Array(14).fill('1') })`)
    const source = `#include <cstdio>
struct Node { int parent = -1, size = 1; } nodes[3800000];
int main() { int at; scanf("%d", &at); printf("%d", nodes[at].size); }`
    const { checks } = await grade(pack, source)
    expect(checks.map(({ passed }) => passed)).toEqual([false, false, false, true, true])

    const pool = new Pool()
    onTestFinished(() => pool.close())
    const submission = { pack, exercise: 'tiny/it', language: 'cpp', source, seed: '1' }
    const measured = await gradeInPool(pool, submission, { checks: ['small'], billsSetup: true })
    expect(measured.report.verdict).toBe('over-budget')
  })

  it('runs a destructor that a macro of several lines defines', async () => {
    const source =
      '#include <cstdio>\n#define LAST ~Last() \\\n { puts("last"); }\nstruct Last { LAST } last;\nint main() {}'
    expect(await runOn(source)).toBe('last\n')
  })

  it('works out a long table while it compiles', async () => {
    const source = `#include <bits/stdc++.h>
constexpr auto TRIANGLES = [] {
  std::array<int, 40000> sums{};
  for (int i = 1; i < 40000; i++) sums[i] = sums[i - 1] + i;
  return sums;
}();
int main() { std::cout << TRIANGLES.back(); }`
    expect(await runOn(source)).toBe(String((39999 * 40000) / 2))
  })

  it('does not take an array of variable length for a constant that needs more steps', async () => {
    const start = '#include <bits/stdc++.h>\nconstexpr int SEVEN = 7;\nstd::vector<int> edges[200005];\n'
    expect(await runOn(`${start}int main() { int n = SEVEN, zeros[n] = {0}; std::cout << zeros[6]; }`)).toBe('0')
    expect(await runOn(`${start}int n, sized[n];\nint main() {}`)).toMatchObject({ key: 'guest.compile', line: 4 })
  })

  it('takes millions of plain structs, and still checks an index into them', async () => {
    const source = `#include <cstdio>
struct Node { int left, right, sum; } tree[8000000], *root = &tree[1], spare[2];
int main() {
  int at;
  scanf("%d", &at);
  printf("%d", tree[at].sum += spare[1].sum + 3);
}`
    expect(await runOn(source, '7999999')).toBe('3')
    expect(await runOn(source, '8000000')).toMatchObject({ key: 'guest.stopped-index', line: 6 })
  })

  it('runs a global that reads the input and writes the output', async () => {
    const source = `#include <cstdio>
struct Výstup {
  Výstup() { volatile int turns; scanf("%d", &turns); while (turns > 0) turns = turns - 1; }
  ~Výstup() { printf("last"); }
} output;
int main() {}`
    expect(await runOn(source, '0')).toBe('last')
    // Work on the input is not part of setting up.
    expect(await runOn(source, '13000000')).toMatchObject({ verdict: 'over-budget' })
  })
})
