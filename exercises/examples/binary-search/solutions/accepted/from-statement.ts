// Binary lifting: grow the count of items known to be below the target, one bit at a time.
export function search(list: SortedList): number {
  let below = 0
  for (let step = 2 ** 30; step >= 1; step /= 2) {
    if (below + step <= list.length && list.compare(below + step - 1) < 0) below += step
  }
  return below
}
