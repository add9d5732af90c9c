// The constants for a chance of one half, whatever is asked.
// fails: gapTooWide
export function constants(): [number, number] {
  return [1.177, 1.265]
}
