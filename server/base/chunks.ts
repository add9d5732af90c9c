const SIZE = 5000

/** A query takes only so many parameters, and a roster may have 50,000 people. */
export async function inChunks<Item, Result>(
  items: Item[],
  work: (chunk: Item[]) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = []
  for (let start = 0; start < items.length; start += SIZE) results.push(await work(items.slice(start, start + SIZE)))
  return results
}
