import { z } from 'zod'
import type { Prisma } from '../../../prisma/generated/client'
import { MAX_PAGES } from './limits'

export const fileTypes = ['application/pdf', 'image/jpeg', 'image/png', 'image/webp'] as const
export type FileType = (typeof fileTypes)[number]

/** A picture, or one page of a PDF. */
export interface AnswerPage {
  fileId: string
  type: FileType
  /** Its place in the file, from 1. A picture has one page. */
  page: number
  /** Quarter turns, clockwise. */
  turns: 0 | 1 | 2 | 3
}

/** A page as someone names it. */
export const pageInput = z.object({
  fileId: z.guid().toLowerCase(),
  page: z.int().min(1).max(MAX_PAGES).default(1).describe('Its place in a PDF'),
  turns: z.literal([0, 1, 2, 3]).default(0).describe('Quarter turns, clockwise'),
})

/** Selects a submission's `pages` for `answerPage`. */
export const withPages = {
  select: { fileId: true, page: true, turns: true, file: { select: { type: true } } },
  orderBy: { position: 'asc' },
} as const

type PageRow = Prisma.SubmissionPageGetPayload<{ select: typeof withPages.select }>

export function answerPage({ fileId, file, page, turns }: PageRow): AnswerPage {
  return { fileId, type: file.type as FileType, page, turns: turns as AnswerPage['turns'] }
}
