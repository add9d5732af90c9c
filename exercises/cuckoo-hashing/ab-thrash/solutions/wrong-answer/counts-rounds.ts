// Makes count pairs of operations.
// fails: wrongCount
type Operation = ['insert' | 'delete', number]

export function thrash(a: number, n: number, count: number): { setup: number[]; attack: Operation[] } {
  let power = a
  while (2 * power * a - 1 <= n) power *= a
  const last = 2 * power - 1
  return {
    setup: Array.from({ length: last - 1 }, (_, i) => i + 1),
    attack: Array.from({ length: 2 * count }, (_, i) => [i % 2 === 0 ? 'insert' : 'delete', last]),
  }
}
