import { expect, it } from 'vitest'
import { withConstantMath } from '@/grader/languages/cpp/compiler/constant-math'

it('replaces calls of the library, with or without its namespace', () => {
  expect(withConstantMath('int a[int(std::sqrt(9) + ::log2l (8))];')).toBe(
    'int a[int(__pigeonhole_constant::sqrt(9) + __pigeonhole_constant::log2l (8))];',
  )
})

it.each([
  'long long pow(long long a, int b) { return b ? a * pow(a, b - 1) : 1; }',
  'struct M { constexpr M pow(long long e) const; auto exp(int n = int(2)) -> M { return pow(n); } };',
  'vector<int> log(9); int first = log[0];',
  '#define ceil(a, b) ((a + b - 1) / b)\nint half = ceil(7, 2);',
  'series.log(9), next->exp(9), fast::pow(2, 3), isqrt(9), puts("sqrt(2)");',
])('leaves the names of the source alone: %j', (source) => {
  expect(withConstantMath(source)).toBe(source)
})
