const PAGE_SIZE = 50

export interface ListQuery {
  search?: string
  /** From 1. */
  page?: number
}

export interface Paged<Row> {
  rows: Row[]
  /** From 1. */
  page: number
  pages: number
  total: number
}

export interface PageWindow {
  page: number
  pages: number
  skip: number
  take: number
}

/** For a list that the database cuts. A page past the end is the last one. */
export function choosePage(total: number, wanted: number = 1, size: number = PAGE_SIZE): PageWindow {
  const pages = Math.max(1, Math.ceil(total / size))
  const page = Math.min(pages, Math.max(1, Math.trunc(wanted) || 1))
  return { page, pages, skip: (page - 1) * size, take: size }
}

export function pageOf<Row>(all: Row[], wanted?: number, size?: number): Paged<Row> {
  const { page, pages, skip, take } = choosePage(all.length, wanted, size)
  return { rows: all.slice(skip, skip + take), page, pages, total: all.length }
}
