'use client'

import { useDeferredValue, useMemo, useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { FixedQuestion } from '@/grader/fixed-question'
import type { Report } from '@/grader/report'
import { Button } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { FailureNotice } from '@/ui/components/failure-notice'
import { post } from '@/ui/lib/post'
import type { ActionResult } from '@/ui/lib/result'
import { NO_ANSWERS, readAnswers } from '@/ui/questions/answers'
import { QuestionFields } from '@/ui/questions/question-fields'
import { QuestionText } from '@/ui/questions/question-text'
import { renderQuestion } from '@/ui/questions/render-question'
import { shownPart } from './shown-part'

interface QuestionPreviewProps {
  course: string
  userId: string
  question: FixedQuestion
  /** Told what keeps the question from being graded, by field. */
  onErrors(errors: Record<string, string> | undefined): void
}

/** A grading holds for the parts that it was made with. */
interface Trial {
  parts: FixedQuestion['parts']
  source: string
  result: ActionResult<Report>
}

export function QuestionPreview({ course, userId, question, onErrors }: QuestionPreviewProps): ReactNode {
  const t = useTranslations()
  const explain = useTranslations('common.unrendered')
  const [source, setSource] = useState(NO_ANSWERS)
  const [trial, setTrial] = useState<Trial>()
  const [pending, setPending] = useState(false)
  const shown = useDeferredValue(question)
  const rendered = useMemo(() => {
    const { title, statement, solution, parts } = shown
    const key = { text: solution, pictures: {}, answers: {}, feedback: {} }
    const fields = parts.map(shownPart)
    return renderQuestion(
      { question: '', locale: 'en', title, statement, pictures: {}, fields, solution: key },
      { explain },
    )
  }, [shown, explain])

  async function check(): Promise<void> {
    setPending(true)
    const answers = readAnswers(rendered.fields, source) as Record<string, string | string[]>
    // The grading needs neither text, and the instructor may not have written them yet.
    const graded = { ...question, title: '…', statement: '…', solution: '' }
    const result = await post('/api/preview/question', userId, { course, question: graded, answers })
    setPending(false)
    setTrial({ parts: question.parts, source, result })
    onErrors(result.ok ? undefined : result.fields)
  }

  const result = trial?.parts === question.parts ? trial.result : undefined
  const failure = result?.ok === false ? result : undefined
  const report = result?.ok ? result.data : undefined
  const isEmpty = !shown.title && !shown.statement && shown.parts.length === 0
  const messageOf = ({ code, fields, message }: NonNullable<typeof failure>): string => {
    if (code === 'offline') return t('errors.offline')
    return fields ? t('fixedQuestions.editor.incomplete') : message
  }
  return (
    <Card
      title={t('fixedQuestions.editor.preview')}
      description={t(isEmpty ? 'fixedQuestions.editor.previewEmpty' : 'fixedQuestions.editor.previewText')}
      className="lg:sticky lg:top-4 lg:max-h-[calc(100dvh-2rem)] lg:overflow-y-auto"
    >
      {shown.title && <h3 className="border-t pt-4 font-serif text-xl font-semibold wrap-anywhere">{shown.title}</h3>}
      <QuestionText parts={rendered.statement} lang={rendered.locale} />
      <QuestionFields
        question={rendered}
        source={source}
        onChange={setSource}
        graded={report && { source: trial!.source, checks: report.checks }}
      />
      {failure && <FailureNotice failure={{ ...failure, message: messageOf(failure) }} />}
      {shown.parts.length > 0 && (
        <div className="flex flex-wrap items-center gap-4">
          <Button icon="check" pending={pending} onClick={check}>
            {t('fixedQuestions.editor.check')}
          </Button>
          <p role="status" className="text-sm font-medium">
            {report && t('report.points', { points: report.points, maxPoints: report.maxPoints })}
          </p>
        </div>
      )}
      {shown.solution && (
        <div className="border-t pt-4">
          <h3 className="eyebrow mb-2">{t('quiz.solution.title')}</h3>
          <QuestionText parts={rendered.solution!.text} lang={rendered.locale} />
        </div>
      )}
    </Card>
  )
}
