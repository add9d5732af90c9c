import { z } from 'zod'
import type { Comment } from '../../../prisma/generated/client'
import { fieldProblems } from '../../base/field-problems'

const share = z.number(fieldProblems.notNumber).min(0).max(1)

/**
 * A place in one version of a written answer. `page` counts the answer's pages from 1. `x` and `y` are shares of that
 * page's width and height, from its top left corner as it lies in its file, so no turn or zoom moves the place.
 */
export const pin = z.object({ page: z.int32().min(1, fieldProblems.noSuchPage), x: share, y: share })
export type Pin = z.output<typeof pin>

export function pinOf({ page, x, y }: Pick<Comment, 'page' | 'x' | 'y'>): Pin | null {
  return page === null || x === null || y === null ? null : { page, x, y }
}
