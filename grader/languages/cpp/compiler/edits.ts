/** `text` takes the place of `length` characters, from the index `at`. Without a length it is inserted. */
export interface Edit {
  at: number
  length?: number
  text: string
}

/** The edits are in the order of the source, and do not overlap. */
export function withEdits(source: string, edits: Edit[]): string {
  let result = ''
  let copied = 0
  for (const { at, length = 0, text } of edits) {
    result += source.slice(copied, at) + text
    copied = at + length
  }
  return result + source.slice(copied)
}
