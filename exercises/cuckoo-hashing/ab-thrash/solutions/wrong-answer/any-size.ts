// Toggles the last of n keys, whatever shape the tree has then.
// fails: cheapOnAverage
type Operation = ['insert' | 'delete', number]

export function thrash(a: number, n: number, count: number): { setup: number[]; attack: Operation[] } {
  const last = n
  return {
    setup: Array.from({ length: last - 1 }, (_, i) => i + 1),
    attack: Array.from({ length: count }, (_, i) => [i % 2 === 0 ? 'insert' : 'delete', last]),
  }
}
