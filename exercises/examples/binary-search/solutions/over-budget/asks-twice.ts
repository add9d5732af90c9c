// Compares the same item twice. fails: tooMany
export function search(list: SortedList): number {
  let [low, high] = [0, list.length]
  while (low < high) {
    const middle = Math.floor((low + high) / 2)
    if (list.compare(middle) < 0) low = middle + 1
    else if (list.compare(middle) >= 0) high = middle
  }
  return low
}
