'use client'

import { useRef, useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { QuestionState } from '@/server/grades/overview/get-question'
import { Button } from '@/ui/components/button'
import { FailureNotice } from '@/ui/components/failure-notice'
import { Notice } from '@/ui/components/notice'
import { MoreWords } from '@/ui/i18n/report-words'
import { mayPass } from '@/ui/lib/connection'
import { outcomeOf } from '@/ui/lib/outcome'
import { DraftAsText } from '@/ui/workbench/draft-diff'
import { DraftNotices, DraftStatus } from '@/ui/workbench/notices'
import { Standing } from '@/ui/workbench/standing'
import { answersAsText, NO_ANSWERS, readAnswers } from './answers'
import { AnswersHistory } from './answers-history'
import { AnswersOutcome } from './answers-outcome'
import { focusUnreadable, QuestionFields } from './question-fields'
import { QuestionLayout } from './question-layout'
import { Onward, QuizSteps, type QuizPlace } from './quiz-steps'
import type { RenderedQuestion } from './render-question'
import { useAnswering } from './use-answering'
import { useTimeUp } from './use-time-up'
import { WorkedSolution } from './worked-solution'

interface QuestionSheetProps {
  user: string
  place: ExerciseRef
  quiz: QuizPlace
  question: RenderedQuestion
  stamp: string
  initial: QuestionState
  attemptLimit: number | null
  closed: boolean
  hasTeams: boolean
  /** Of the student's clock in a timed exam, and the server's time at rendering. */
  endsAt: Date | null
  now: Date
  // The rest is rendered on the server.
  header: ReactNode
  news: ReactNode
  notices: ReactNode
}

/** Why a press of Submit sent nothing. */
type Objection = 'blank' | 'incomplete' | 'unreadable' | 'unchanged'

/** A student's page for one question of an assignment. */
export function QuestionSheet(props: QuestionSheetProps): ReactNode {
  const { user, place, question, attemptLimit, endsAt } = props
  const t = useTranslations()
  const { fields } = question
  const answering = useAnswering(user, place, { fields, stamp: props.stamp }, props.initial, props.hasTeams)
  const { state, draft, latest, failure, isSent, isArriving } = answering
  const { submissions, score } = state
  const { source } = draft.state
  const timeUp = useTimeUp(endsAt, props.now, () => void draft.save())
  const closed = props.closed || timeUp
  const spent = attemptLimit !== null && score.attempts >= attemptLimit
  const locked = closed || spent
  const isUnsent = !isSent && !isArriving && source !== NO_ANSWERS
  const controls = useRef<HTMLDivElement>(null)
  const [objected, setObjected] = useState<{ source: string; objection: Objection }>()
  const objection = objected?.source === source ? objected.objection : undefined

  function findObjection(): Objection | undefined {
    if (focusUnreadable(controls.current)) return 'unreadable'
    const blanks = Object.values(readAnswers(fields, source)).filter((answer) => answer === undefined).length
    if (blanks === fields.length) return 'blank'
    if (isSent) return 'unchanged'
    // Asked once, and only where an attempt is worth something.
    return blanks > 0 && attemptLimit !== null && objection !== 'incomplete' ? 'incomplete' : undefined
  }

  function submit(): void {
    const found = findObjection()
    setObjected(found && { source, objection: found })
    if (!found) void answering.submit()
  }

  const steps = props.quiz.steps.map((step) =>
    step.id === place.exercise
      ? { ...step, score, unsent: isUnsent && !locked }
      : { ...step, unsent: !closed && state.unsent.includes(step.id) },
  )
  const quiz = { ...props.quiz, steps }
  const newest = submissions.at(0)
  const report = latest.work?.report
  const draftFailure = draft.state.failure
  const isOver = closed && endsAt !== null

  const answers = (
    <DraftAsText value={(text) => answersAsText(fields, text)}>
      <DraftNotices draft={draft} />
      <div ref={controls}>
        <MoreWords messages={latest.work?.messages}>
          <QuestionFields
            question={question}
            // What counts is what was submitted, once nothing more can be.
            source={locked ? (state.lastSent ?? source) : source}
            onChange={locked ? undefined : (changed) => draft.edit(changed)}
            graded={report ? { source: latest.work!.source, checks: report.checks } : undefined}
            refused={failure?.fieldMessages && { source: failure.source, fields: failure.fieldMessages }}
          />
        </MoreWords>
      </div>
      <div className="flex flex-col gap-3 border-t pt-4">
        {objection && <Notice tone="warn">{t(`quiz.sheet.${objection}`)}</Notice>}
        {failure && (!failure.fieldMessages || failure.source === source) && <FailureNotice failure={failure} />}
        {latest.failure && (
          <FailureNotice
            failure={latest.failure}
            actions={
              <Button small onClick={latest.retry}>
                {t('shell.error.retry')}
              </Button>
            }
          />
        )}
        {draftFailure && !mayPass(draftFailure) && <FailureNotice failure={draftFailure} />}
        <div role="status" className={newest || isArriving ? '' : '-mt-3'}>
          {isArriving || answering.submitting ? (
            <AnswersOutcome outcome="running" points={null} maxPoints={null} />
          ) : (
            newest && <AnswersOutcome {...newest} outcome={outcomeOf(newest)} />
          )}
        </div>
        <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 text-[0.8125rem] text-muted">
          <Button
            variant={isSent || locked ? 'secondary' : 'primary'}
            icon="send"
            pending={answering.submitting}
            aria-disabled={locked || answering.submitting || undefined}
            onClick={locked ? undefined : submit}
          >
            {t('workbench.submit')}
          </Button>
          {!locked && <DraftStatus draft={draft} current={answering.current} />}
        </div>
        <p className="text-[0.8125rem] text-muted empty:hidden">
          {locked && t(`quiz.sheet.${isOver ? 'timeUp' : closed ? 'closed' : 'spent'}`)}
          {locked && !isOver && isUnsent && !newest && ` ${t('quiz.sheet.neverSent')}`}
          {!locked && endsAt && t('quiz.sheet.collected')}
          {!locked && !endsAt && isUnsent && t('quiz.sheet.unsent')}
        </p>
      </div>
    </DraftAsText>
  )

  return (
    <>
      <div className="flex items-end justify-between gap-4">
        {props.header}
        <Standing score={score} attemptLimit={attemptLimit} closed={closed} />
      </div>
      {props.news}
      <div className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2">
        <QuizSteps {...quiz} />
        {props.notices}
      </div>
      <QuestionLayout question={question} answers={answers}>
        <Onward {...quiz} done={locked || (isSent && (newest?.held || newest?.verdict === 'accepted'))} />
        <WorkedSolution question={question} />
        <AnswersHistory
          course={place.course}
          submissions={submissions}
          countedId={score.override ? undefined : score.counted?.submissionId}
          onRestore={locked ? undefined : answering.restore}
        />
      </QuestionLayout>
    </>
  )
}
