/**
 * Rows that a query has turned into JSON text, as Prisma would have given them. This fetches related rows at once,
 * where `include` makes a query for each table. It relies on the names of times, and only those, ending in `At`.
 */
export function parseRow<Row>(json: string): Row {
  return JSON.parse(json, (key, value) => (key.endsWith('At') && value !== null ? new Date(value) : value))
}
