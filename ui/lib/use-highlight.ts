import { useEffect, useMemo, useState } from 'react'
import { codeLines, type Token } from './code-lines'

type Highlight = (source: string, language: string) => Token[][]

/** Gives the lines plain at first, and coloured once the grammars have been fetched. */
export function useHighlight(source: string, language: string): Token[][] {
  const [highlight, setHighlight] = useState<Highlight>()
  useEffect(() => {
    // Without a connection the code stays plain.
    import('./highlight').then(
      (loaded) => setHighlight(() => loaded.highlight),
      () => {},
    )
  }, [])
  return useMemo(() => highlight?.(source, language) ?? codeLines(source), [highlight, source, language])
}
