import type { Prisma } from '../../../prisma/generated/client'
import type { Client } from './client'

const MAX_SPELT_OUT = 8

/**
 * An array for a query, to be followed by its type: `${list(ctx, ids)}::uuid[]`. A statement with an array as a parameter
 * is planned each time, which takes longer than a small query itself. So a short one is spelt out.
 */
export function list({ sql }: Client, values: string[]): Prisma.Sql {
  if (values.length === 0 || values.length > MAX_SPELT_OUT) return sql`${values}`
  const items = values.map((value) => sql`${value}`).reduce((earlier, item) => sql`${earlier}, ${item}`)
  return sql`array[${items}]`
}
