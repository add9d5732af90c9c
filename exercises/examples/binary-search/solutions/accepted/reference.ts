export function search(list: SortedList): number {
  let [low, high] = [0, list.length]
  while (low < high) {
    const middle = Math.floor((low + high) / 2)
    if (list.compare(middle) < 0) low = middle + 1
    else high = middle
  }
  return low
}
