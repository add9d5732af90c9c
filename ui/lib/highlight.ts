import { piecesOf, type Piece } from '../../grader/syntax'
import { codeLines, type Token } from './code-lines'

const colours: Partial<Record<NonNullable<Piece['kind']>, Token['kind']>> = {
  comment: 'comment',
  string: 'string',
  number: 'number',
  keyword: 'keyword',
  type: 'keyword',
  directive: 'keyword',
}

function colour(text: string, language: string): Token[] {
  const tokens: Token[] = []
  for (const piece of piecesOf(text, language)) {
    const kind = piece.kind && colours[piece.kind]
    const last = tokens.at(-1)
    if (last && last.kind === kind) last.text += piece.text
    else tokens.push({ text: piece.text, kind })
  }
  return tokens
}

/** An unknown language stays plain. The grammars are large, so a client component calls `useHighlight` instead. */
export function highlight(source: string, language: string): Token[][] {
  return codeLines(source, (text) => colour(text, language))
}
