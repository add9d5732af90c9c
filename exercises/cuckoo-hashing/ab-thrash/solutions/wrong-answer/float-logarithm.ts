// Loses a level where the logarithm comes out just too small.
// fails: cheapOperation
type Operation = ['insert' | 'delete', number]

export function thrash(a: number, n: number, count: number): { setup: number[]; attack: Operation[] } {
  const power = a ** Math.floor(Math.log((n + 1) / 2) / Math.log(a))
  const last = 2 * power - 1
  return {
    setup: Array.from({ length: last - 1 }, (_, i) => i + 1),
    attack: Array.from({ length: count }, (_, i) => [i % 2 === 0 ? 'insert' : 'delete', last]),
  }
}
