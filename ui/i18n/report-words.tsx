'use client'

import { createContext, use, type ReactNode } from 'react'
import { interpolate, type Catalogue } from '@/grader/message'
import type { Label } from '@/grader/picture'

const Words = createContext<Catalogue>({})

/** Gives the reports inside it the catalogue from `reportCatalogue`. Without it they stay in English. */
export function ReportWords({ catalogue, children }: { catalogue: Catalogue; children: ReactNode }): ReactNode {
  return <Words value={catalogue}>{children}</Words>
}

/** Translates a report's words by key, or else keeps the English that was stored. */
export function useWords(): (label: Label) => string {
  const catalogue = use(Words)
  return (label) => {
    if (typeof label === 'string') return label
    return Object.hasOwn(catalogue, label.key) ? interpolate(catalogue[label.key], label.params) : label.text
  }
}
