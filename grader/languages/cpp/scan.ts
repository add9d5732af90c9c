/** A rough look at a source's text, in time linear in its length. It guides messages and how the source is compiled. */

const COMMENT_OR_LITERAL = /\/\/.*|\/\*[^]*?(?:\*\/|$)|"(?:\\.|[^"\\\n])*"?|(?<!\w)'(?:\\.|[^'\\\n])*'?/g

export const blank = (text: string): string => text.replace(/[^\n]/g, ' ')

/** No line or column moves. */
export const withoutCommentsAndLiterals = (source: string): string => source.replace(COMMENT_OR_LITERAL, blank)

export const withoutComments = (source: string): string =>
  source.replace(COMMENT_OR_LITERAL, (found) => (found.startsWith('/') ? blank(found) : found))

export const lineAt = (text: string, index: number): number => text.slice(0, index).split('\n').length

/** The first line with this identifier in it. `code` has no comments or literals. */
export function lineOfName(code: string, name: string): number | undefined {
  for (const word of code.matchAll(/\w+/g)) if (word[0] === name) return lineAt(code, word.index)
}

/** What may be a function or a class of the source's own. */
export function definedNames(source: string): string[] {
  const definition = /\b(?:class|struct)\s+(\w+)|[\w>&*]\s{1,20}(\w{1,100})\s{0,20}\([^(){};]{0,400}\)\s{0,40}\{/g
  return [...withoutCommentsAndLiterals(source).matchAll(definition)].map((found) => found[1] ?? found[2])
}
