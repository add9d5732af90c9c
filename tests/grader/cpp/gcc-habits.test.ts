import { expect, it } from 'vitest'
import { echoPack, grade, runOn } from './support'

it('works out functions of <cmath> for sizes and constants', async () => {
  const constants = {
    'sqrt(2)': Math.SQRT2,
    'sqrt(1e18)': 1e9,
    'cbrt(-27)': -3,
    'pow(-3, 3)': -27,
    'pow(10, 22)': 1e22,
    'exp(1)': Math.E,
    'log(10)': Math.LN10,
    'ceil(log2(1024))': 10,
    'floor(log10(1000))': 3,
    'round(-2.5)': -3,
    'acos(-1)': Math.PI,
    '4 * atan(1)': Math.PI,
    'asin(1)': Math.PI / 2,
    'int(sqrtl(49))': 7,
    'powl(3, 39) == 4052555153018976267': 1,
  }
  const source = `#include <bits/stdc++.h>
using namespace std;
const int N = 100000, BLOCKS = sqrt(N) + 1, LEVELS = std::log2(N) + 1;
vector<int> blocks[BLOCKS], edges[2 * N];
bitset<LEVELS> levels;
constexpr double VALUES[] = {${Object.keys(constants)}};
int main() {
  int n;
  cin >> n;
  cout << size(blocks) << ' ' << levels.size() << ' ' << sqrt(n) << ' ' << sqrt(complex<double>(-n)).imag();
  for (double value : VALUES) printf(" %.17g", value);
}`
  const printed = String(await runOn(source, '9'))
  expect(printed.split(' ').map(Number)).toEqual([317, 17, 3, 3, ...Object.values(constants)])
})

it('skips a line of any length, reads into a pointer, and takes a main with three parameters', async () => {
  const source = `#include <bits/stdc++.h>
using namespace std;
char text[9], word[3];
int main(int count, char **words, char **environment) {
  int n;
  cin >> n;
  int first[n] = {-1}, grid[n][n] = {{4}}; const int steps[2] = {1};
  cin.ignore(LLONG_MAX, '\\n') >> text + 1 >> word;
  cout << text + 1 << ' ' << word << ' ' << first[0] << first[1] << grid[0][0] << grid[1][0];
}`
  expect(await runOn(source, '2 rest\nabc defg')).toBe('abc de -1040')
})

it('names a function that C calls without its header', async () => {
  const source = `#include <setjmp.h>
int compare(const void *a, const void *b) { return *(int *)a - *(int *)b; }
main(count) {
  int items[] = {2, count};
  qsort(items, 2, sizeof *items, compare);
}`
  expect((await grade(echoPack, source, 'c')).checks[0]).toMatchObject({
    verdict: 'runtime-error',
    notes: [{ key: 'guest.note-misdeclared', params: { line: '5', name: 'qsort' } }],
  })
})

it('ends a mapped input with zeros, and loses no input to a cin that is being cleared', async () => {
  const source = `#include <bits/stdc++.h>
#include <sys/mman.h>
using namespace std;
int main() {
  char *volatile used = (char *)memset(malloc(100000), '7', 100000);
  free(used);
  for (size_t length : {5, 1 << 28}) {
    char *mapped = (char *)mmap(0, length, PROT_READ, MAP_PRIVATE, 0, 0);
    cout << strlen(mapped) << munmap(mapped, length) << ' ';
  }
  int first, second;
  cin >> first;
  cin.ignore(cin.rdbuf()->in_avail()).ignore(first - 13) >> second;
  cout << second;
}`
  expect(await runOn(source, '12 34')).toBe('50 50 34')
})
