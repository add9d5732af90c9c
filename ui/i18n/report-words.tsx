'use client'

import { createContext, use, type ReactNode } from 'react'
import { useLocale } from 'use-intl'
import { interpolate, type Catalogue, type Locale } from '@/grader/message'
import type { Localized } from '@/grader/pack'
import type { Label } from '@/grader/picture'

const Words = createContext<Catalogue>({})

/** Gives the reports inside it the catalogue from `reportCatalogue`. Without it they stay in English. */
export function ReportWords({ catalogue, children }: { catalogue: Catalogue; children: ReactNode }): ReactNode {
  return <Words value={catalogue}>{children}</Words>
}

/** Adds the messages that came with one report to those of the `ReportWords` around it. */
export function MoreWords({ messages, children }: { messages?: Localized<Catalogue>; children: ReactNode }): ReactNode {
  const locale = useLocale() as Locale
  return <Words value={{ ...use(Words), ...messages?.[locale] }}>{children}</Words>
}

/** Translates a report's words by key, or else keeps the English that was stored. */
export function useWords(): (label: Label) => string {
  const catalogue = use(Words)
  return (label) => {
    if (typeof label === 'string') return label
    return Object.hasOwn(catalogue, label.key) ? interpolate(catalogue[label.key], label.params) : label.text
  }
}
