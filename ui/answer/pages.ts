import type { AnswerPage } from '@/server/coursework/files/answer-page'

/** The language of the draft that holds an answer's pages. */
export const PAGES = 'pages'

export function pageKey({ fileId, page }: AnswerPage): string {
  return `${fileId}/${page}`
}

/** Equal arrangements give equal text, by which drafts are compared. */
export function writePages(pages: AnswerPage[]): string {
  return JSON.stringify(pages.map(({ fileId, type, page, turns }) => ({ fileId, type, page, turns })))
}

export function readPages(source: string): AnswerPage[] {
  return JSON.parse(source)
}

/** Adds those that are not there yet, at the end. */
export function joinPages(pages: AnswerPage[], others: AnswerPage[]): AnswerPage[] {
  const present = new Set(pages.map(pageKey))
  return [...pages, ...others.filter((page) => !present.has(pageKey(page)))]
}

/** Adds the page, or moves it if it is there. */
export function placePage(pages: AnswerPage[], page: AnswerPage, index: number): AnswerPage[] {
  const others = pages.filter((other) => pageKey(other) !== pageKey(page))
  return [...others.slice(0, index), page, ...others.slice(index)]
}

export function turned(page: AnswerPage): AnswerPage {
  return { ...page, turns: ((page.turns + 1) % 4) as AnswerPage['turns'] }
}

export function bytesOf(pages: AnswerPage[], fileBytes: Record<string, number>): number {
  const files = new Set(pages.map(({ fileId }) => fileId))
  return [...files].reduce((sum, id) => sum + (fileBytes[id] ?? 0), 0)
}
