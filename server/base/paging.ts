const PAGE_SIZE = 50

export interface ListQuery {
  search?: string
  /** From 1. */
  page?: number
}

export interface Paged<Row> {
  rows: Row[]
  page: number
  pages: number
  total: number
}

export function pageOf<Row>(all: Row[], wanted = 1): Paged<Row> {
  const pages = Math.max(1, Math.ceil(all.length / PAGE_SIZE))
  const page = Math.min(pages, Math.max(1, Math.trunc(wanted) || 1))
  return { rows: all.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE), page, pages, total: all.length }
}
