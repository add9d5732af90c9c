'use client'

import { useRef, useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { PracticeView } from '@/server/coursework/questions/practice'
import { Button, ButtonLink } from '@/ui/components/button'
import { FailureNotice } from '@/ui/components/failure-notice'
import { MoreWords } from '@/ui/i18n/report-words'
import { post, type AnswerOf } from '@/ui/lib/post'
import type { Failure } from '@/ui/lib/result'
import { NO_ANSWERS } from './answers'
import { AnswersOutcome } from './answers-outcome'
import { focusUnreadable, QuestionFields } from './question-fields'
import { QuestionLayout } from './question-layout'
import type { RenderedQuestion } from './render-question'
import { WorkedSolution } from './worked-solution'

interface Props extends Omit<PracticeView, 'question'> {
  user: string
  question: RenderedQuestion
  onward?: ReactNode
}

/** One round of a question that counts for nothing. Give it a `key`, so that the next round starts empty. */
export function PracticeSheet({ user, place, version, hasParams, question, onward }: Props): ReactNode {
  const t = useTranslations('quiz.practice')
  const [source, setSource] = useState(NO_ANSWERS)
  const [checking, setChecking] = useState(false)
  const [checked, setChecked] = useState<AnswerOf<'/api/question/practice'> & { source: string }>()
  const [failure, setFailure] = useState<Failure & { source: string }>()
  const controls = useRef<HTMLDivElement>(null)

  async function check(): Promise<void> {
    if (focusUnreadable(controls.current)) return
    setChecking(true)
    const result = await post('/api/question/practice', user, { ...place, version, source })
    setChecking(false)
    setFailure(result.ok ? undefined : { ...result, source })
    if (result.ok) setChecked({ ...result.data, source })
  }

  const answers = (
    <>
      <div ref={controls}>
        <MoreWords messages={checked?.messages}>
          <QuestionFields
            question={question}
            source={source}
            onChange={setSource}
            graded={checked && { source: checked.source, checks: checked.report.checks }}
            refused={failure?.fieldMessages && { source: failure.source, fields: failure.fieldMessages }}
          />
        </MoreWords>
      </div>
      <div className="flex flex-col gap-3 border-t pt-4">
        {failure && <FailureNotice failure={failure} />}
        <div role="status" className={checked ? '' : '-mt-3'}>
          {checked && <AnswersOutcome {...checked.report} outcome={checked.report.verdict} />}
        </div>
        <div className="flex flex-wrap gap-2">
          <Button variant="primary" icon="check" pending={checking} onClick={check}>
            {t('check')}
          </Button>
          <ButtonLink icon="again" href={`?round=${place.round + 1}`}>
            {t(hasParams ? 'newNumbers' : 'again')}
          </ButtonLink>
        </div>
      </div>
    </>
  )
  return (
    <QuestionLayout question={question} answers={answers}>
      <WorkedSolution question={question} />
      {onward}
    </QuestionLayout>
  )
}
