// Stops at any equal item. fails: tooLate
export function search(list: SortedList): number {
  let [low, high] = [0, list.length]
  while (low < high) {
    const middle = Math.floor((low + high) / 2)
    const sign = list.compare(middle)
    if (sign === 0) return middle
    if (sign < 0) low = middle + 1
    else high = middle
  }
  return low
}
