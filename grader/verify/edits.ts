import type { Mutant } from './verification'

export interface Edit {
  start: number
  end: number
  text: string
}

export type MutantSource = Mutant & { source: string }

/** One mutant for each edit that changes something, in the order of the text. */
export function applyEdits(source: string, edits: Edit[]): MutantSource[] {
  return edits
    .toSorted((a, b) => a.start - b.start)
    .map(({ start, end, text }) => {
      const [head, tail] = [source.slice(0, start), source.slice(end)]
      const [lineStart, lineEnd] = [head.slice(head.lastIndexOf('\n') + 1), tail.split('\n', 1)[0]]
      return {
        line: head.split('\n').length,
        before: (lineStart + source.slice(start, end) + lineEnd).trim(),
        after: (lineStart + text + lineEnd).trim(),
        source: head + text + tail,
      }
    })
    .filter((mutant) => mutant.source !== source)
}
