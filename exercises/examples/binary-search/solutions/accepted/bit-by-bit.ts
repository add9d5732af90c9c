// Settles the answer's binary digits from the top.
export function search(list: SortedList): number {
  let below = 0
  for (let step = 2 ** 30; step >= 1; step /= 2) {
    if (below + step <= list.length && list.compare(below + step - 1) === -1) below += step
  }
  return below
}
