'use client'

import 'katex/dist/katex.min.css'
import { createContext, use, type ReactNode } from 'react'
import { Pictures } from '@/ui/pictures/pictures'
import type { RenderedQuestion, TextPart } from './render-question'

/** A statement or a worked solution. */
export function QuestionText({ parts, lang }: { parts: TextPart[]; lang: string }): ReactNode {
  return (
    <div lang={lang} className="flex min-w-0 flex-col gap-4">
      {parts.map((part, index) =>
        'html' in part ? (
          <div key={index} className="prose" dangerouslySetInnerHTML={{ __html: part.html }} />
        ) : (
          <div key={index} className="picture-stage rounded-xl border">
            <Pictures views={part.pictures} />
          </div>
        ),
      )}
    </div>
  )
}

export const Phrases = createContext<Pick<RenderedQuestion, 'html' | 'locale'>>({ html: {}, locale: 'en' })

/** A title, an option or a step of the question that `Phrases` holds. */
export function Phrase({ text, id }: { text: string; id?: string }): ReactNode {
  const { html, locale } = use(Phrases)
  if (!Object.hasOwn(html, text)) return <span id={id}>{text}</span>
  return <span id={id} lang={locale} className="relative" dangerouslySetInnerHTML={{ __html: html[text] }} />
}
