'use client'

import { useEffect, useRef, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { QuestionFields } from './question-fields'
import { QuestionText } from './question-text'
import type { RenderedQuestion } from './render-question'

/** Folded, so that nobody sees it before they want to. Nothing where the question came without one. */
export function WorkedSolution({ question, open }: { question: RenderedQuestion; open?: boolean }): ReactNode {
  const t = useTranslations('quiz.solution')
  const { solution, locale } = question
  const details = useRef<HTMLDetailsElement>(null)
  useEffect(() => {
    if (details.current && location.hash === '#solution') details.current.open = true
  }, [])
  if (!solution) return null
  return (
    <details ref={details} id="solution" open={open} className="min-w-0 rounded-xl border bg-surface">
      <summary className="rounded-xl p-4 font-serif text-lg font-semibold -outline-offset-2">{t('title')}</summary>
      <div className="flex flex-col gap-4 px-4 pb-4">
        <QuestionText parts={solution.text} lang={locale} />
        <h2 className="eyebrow">{t('answers')}</h2>
        <QuestionFields question={question} source={JSON.stringify(solution.answers)} feedback={solution.feedback} />
      </div>
    </details>
  )
}
