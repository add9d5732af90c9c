import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { QuestionText } from './question-text'
import type { RenderedQuestion } from './render-question'

interface Props {
  question: RenderedQuestion
  answers: ReactNode
  /** What follows the answers. */
  children: ReactNode
}

/** The statement beside the answers, where it stays in sight, or on a phone above them. */
export function QuestionLayout({ question, answers, children }: Props): ReactNode {
  const t = useTranslations('quiz.sheet')
  return (
    <div className="grid items-start gap-x-8 gap-y-5 lg:grid-cols-2">
      <section
        aria-label={t('statement')}
        tabIndex={0}
        className="relative min-w-0 lg:sticky lg:top-16 lg:max-h-[calc(100dvh-5rem)] lg:overflow-y-auto"
      >
        <QuestionText parts={question.statement} lang={question.locale} />
      </section>
      <div className="flex min-w-0 flex-col gap-4">
        <section className="flex min-w-0 flex-col gap-4 rounded-xl border bg-surface p-4">
          <h2 className="sr-only">{t('answers')}</h2>
          {answers}
        </section>
        {children}
      </div>
    </div>
  )
}
