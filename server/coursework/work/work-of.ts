import type { Prisma } from '../../../prisma/generated/client'

/** Finds the work that counts for a person on an item. */
export function workOf(itemId: string, userId: string): Prisma.WorkWhereInput {
  return { itemId, ownerId: userId }
}
