// Cannot answer that every item is below the target. fails: tooEarly
export function search(list: SortedList): number {
  let [low, high] = [0, list.length - 1]
  while (low < high) {
    const middle = Math.floor((low + high) / 2)
    if (list.compare(middle) < 0) low = middle + 1
    else high = middle
  }
  return low
}
