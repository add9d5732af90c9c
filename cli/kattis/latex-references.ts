/** A comment or an escaped sign, the start or end of a float, a caption's start, or a label. */
const MARK =
  /\\[\\%]|%.*|\\(begin|end)\{(?:wrap)?(figure|table)\*?\}|(\\caption\s*(?:\[[^\]]*\])?\{)|\\label\{([^{}]*)\}/g
const REFERENCE = /\\ref\{([^{}]*)\}/g

/** Numbers the captions of figures and tables as LaTeX does, and writes those numbers for `\ref`, if the source has one. */
export function withReferencesResolved(source: string): string {
  if (source.search(REFERENCE) < 0) return source
  const counts: Record<string, number> = { figure: 0, table: 0 }
  const numbers = new Map<string, number>()
  let openFloat: string | undefined

  function visit(mark: string, edge?: string, float?: string, caption?: string, label?: string): string {
    if (edge) openFloat = edge === 'begin' ? float : undefined
    if (!openFloat) return mark
    if (caption) return `${caption}(${++counts[openFloat]}) `
    if (label && counts[openFloat] > 0) numbers.set(label, counts[openFloat])
    return mark
  }

  const numbered = source.replace(MARK, visit)
  return numbered.replace(REFERENCE, (reference, label: string) => String(numbers.get(label) ?? reference))
}
