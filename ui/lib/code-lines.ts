export interface Token {
  text: string
  /** `rest` is all that follows the limits, in one piece and with its line breaks. */
  kind?: 'comment' | 'string' | 'number' | 'keyword' | 'rest'
}

/** Each line and each token becomes an element, and 256 KiB can hold a quarter of a million. */
const MAX_LINES = 4000
const MAX_TOKENS = 30_000

/** Code that is only read, line by line. Without `colour` it is plain, and needs no grammar. */
export function codeLines(source: string, colour = (text: string): Token[] => [{ text }]): Token[][] {
  const text = source.replace(/\r\n?/g, '\n').replace(/\n$/, '')
  const lines: Token[][] = [[]]
  let lineStart = 0
  let position = 0
  let tokens = 0
  for (const { text: piece, kind } of colour(text)) {
    for (const [part] of piece.matchAll(/\n|[^\n]+/g)) {
      position += part.length
      if (part === '\n') {
        lines.push([])
        lineStart = position
      } else {
        lines.at(-1)!.push({ text: part, kind })
        tokens++
      }
      if (lines.length > MAX_LINES || tokens > MAX_TOKENS) {
        return lines.with(-1, [{ text: text.slice(lineStart), kind: 'rest' }])
      }
    }
  }
  return lines
}
