// Makes no progress when two places are left. fails: kit.callOutOfFuel
export function search(list: SortedList): number {
  let [low, high] = [0, list.length]
  while (low < high) {
    const middle = Math.floor((low + high) / 2)
    if (list.compare(middle) < 0) low = middle
    else high = middle
  }
  return low
}
