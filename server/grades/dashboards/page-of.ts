export interface PageOf<Row> {
  rows: Row[]
  /** Counted from 1. */
  page: number
  pages: number
}

/** A page past the end is the last one. */
export function pageOf<Row>(all: Row[], asked: number = 1, size: number = 50): PageOf<Row> {
  const pages = Math.max(1, Math.ceil(all.length / size))
  const page = Math.min(pages, Math.max(1, Math.trunc(asked) || 1))
  return { rows: all.slice((page - 1) * size, page * size), page, pages }
}
