const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

const show = (value: unknown) => (JSON.stringify(value) ?? 'nothing').slice(0, 300)

/** Each recorded row must be matched by a row of its own. */
function unmatchedRows(recorded: unknown[], actual: unknown[], path: string) {
  const left = [...actual]
  return recorded.flatMap((row) => {
    const index = left.findIndex((candidate) => differences(row, candidate, { anyOrder: true }).length === 0)
    if (index < 0) return [`${path} has lost ${show(row)}`]
    left.splice(index, 1)
    return []
  })
}

/** What `actual` has changed or lost of `recorded`. A new field is no difference, but a new row in a list is. */
export function differences(recorded: unknown, actual: unknown, { path = '', anyOrder = false } = {}): string[] {
  if (Array.isArray(recorded) && Array.isArray(actual)) {
    if (recorded.length !== actual.length) return [`${path} had ${recorded.length} rows, and has ${actual.length}`]
    if (anyOrder) return unmatchedRows(recorded, actual, path)
    return recorded.flatMap((row, index) => differences(row, actual[index], { path: `${path}[${index}]` }))
  }
  if (isObject(recorded) && isObject(actual)) {
    return Object.entries(recorded).flatMap(([key, value]) =>
      differences(value, actual[key], { path: `${path}.${key}`, anyOrder }),
    )
  }
  if (recorded === actual || recorded === `<any ${typeof actual}>`) return []
  return [`${path} was ${show(recorded)}, and is ${show(actual)}`]
}
