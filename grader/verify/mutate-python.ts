import { applyEdits, type Edit, type MutantSource } from './edits'

/** The same slips as in TypeScript. */
const SWAPS: Record<string, string[]> = {
  '<': ['<=', '>='],
  '<=': ['<', '>'],
  '>': ['>=', '<='],
  '>=': ['>', '<'],
  '==': ['!='],
  '!=': ['=='],
  and: ['or'],
  or: ['and'],
  not: [''],
  '+': ['-'],
  '-': ['+'],
  '*': ['+'],
  '/': ['*'],
  '//': ['*'],
  '%': ['//'],
  '**': ['*'],
  '<<': ['>>'],
  '>>': ['<<'],
  '&': ['|'],
  '|': ['&'],
  '^': ['|'],
  '+=': ['-='],
  '-=': ['+='],
  '*=': ['+='],
  '//=': ['*='],
  '%=': ['//='],
  '<<=': ['>>='],
  '>>=': ['<<='],
  '&=': ['|='],
  '|=': ['&='],
  '^=': ['|='],
  True: ['False'],
  False: ['True'],
  'is None': ['in (None, 0)'],
  'is not None': ['not in (None, 0)'],
  while: ['if'],
  min: ['max'],
  max: ['min'],
}

const STRING_OR_COMMENT = /#.*|("""|''')[^]*?\1|(["'])(?:\\.|(?!\2).)*\2/g
const TOKEN = /\bis (?:not )?None\b|\d[\w.]*|\w+|->|(?:\*\*|\/\/|<<|>>|[-+*/%&|^<>=!])=?/g
const UNOBSERVABLE = /^\s*(?:def|class|import|from|raise|assert)\b/
const NOT_DROPPED = /^(?:if|elif|else|for|while|try|except|finally|with|pass|global|nonlocal)\b|^@|^\W*$|[:,\\]$/

function tokenEdits(token: string, start: number): Edit[] {
  const texts = /^\d+$/.test(token)
    ? [`${BigInt(token) + 1n}`, token === '0' ? '(-1)' : `${BigInt(token) - 1n}`]
    : Object.hasOwn(SWAPS, token)
      ? SWAPS[token]
      : []
  return texts.map((text) => ({ start, end: start + token.length, text }))
}

/** Works on tokens, without a parser, so a few mutants do not compile. */
export function mutatePython(source: string): MutantSource[] {
  const code = source.replace(STRING_OR_COMMENT, (text) => text.replace(/./g, text.startsWith('#') ? ' ' : '"'))
  const edits: Edit[] = []
  let openBrackets = 0
  for (const { 0: line, index } of code.matchAll(/.+/g)) {
    const continues = openBrackets > 0
    openBrackets += line.replace(/[^([{]/g, '').length - line.replace(/[^)\]}]/g, '').length
    if (UNOBSERVABLE.test(line)) continue
    const statement = line.trim()
    if (!continues && openBrackets === 0 && !NOT_DROPPED.test(statement)) {
      const start = index + line.indexOf(statement)
      edits.push({ start, end: start + statement.length, text: 'pass' })
    }
    for (const token of line.matchAll(TOKEN)) edits.push(...tokenEdits(token[0], index + token.index))
  }
  return applyEdits(source, edits)
}
