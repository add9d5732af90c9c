import type { ReactNode } from 'react'
import type { AssignmentView } from '@/server/grades/overview/assignment-view'
import { Time } from '@/ui/components/time'
import { getTranslations } from '@/ui/i18n/translate'
import { isPractice } from '@/ui/lib/is-practice'

export async function Rules({
  assignment,
  isStudent,
}: {
  assignment: AssignmentView
  isStudent: boolean
}): Promise<ReactNode> {
  const t = await getTranslations('assignment.rules')
  const { scoring, attemptLimit, latePenaltyPercent, opensAt, dueAt, closesAt, exam } = assignment
  const { exercises, drawCount } = assignment
  const quiz = await getTranslations('quiz.assigning')
  const questions = exercises.filter(({ kind }) => kind === 'question').length
  const isScaled = isStudent && drawCount !== null && questions > 0 && questions !== drawCount
  const onlyPractice = isPractice(assignment)
  const onlyWritten = exercises.length > 0 && exercises.every(({ kind }) => kind === 'written')
  const hasCode = exercises.some(({ kind }) => kind === 'code')
  const onPaper = onlyWritten && exercises.every(({ question }) => !question)
  return (
    <ul className="flex list-disc flex-col gap-1 pl-5 text-sm text-muted">
      {assignment.phase === 'scheduled' && opensAt && (
        <li>
          {t('opens')} <Time value={opensAt} format="deadline" />
        </li>
      )}
      {exam && <li>{t('timed', { minutes: exam.minutes })}</li>}
      {drawCount !== null && <li>{quiz('drawn', { count: drawCount })}</li>}
      {isScaled && <li>{quiz('scaled')}</li>}
      {assignment.practice && <li>{quiz('practice')}</li>}
      {onlyWritten && <li>{t(onPaper ? 'onPaper' : 'written')}</li>}
      {!onlyWritten && !onlyPractice && <li>{t(scoring)}</li>}
      {!onlyWritten && !onlyPractice && <li>{attemptLimit ? t('attempts', { count: attemptLimit }) : t('noLimit')}</li>}
      {!onPaper && dueAt && assignment.teamSize > 1 && <li>{t('teams')}</li>}
      {!onPaper && dueAt && latePenaltyPercent > 0 && <li>{t('penalty', { percent: latePenaltyPercent })}</li>}
      {!onPaper && !exam?.endsAt && closesAt && (
        <li>
          {t('closes')} <Time value={closesAt} format="deadline" />
        </li>
      )}
      {assignment.holdFeedback && <li>{t(exam ? 'heldExam' : 'held')}</li>}
      {hasCode && !assignment.showHints && <li>{t('noHints')}</li>}
      {hasCode && !assignment.allowTracing && <li>{t('noTracing')}</li>}
      {!onlyWritten && assignment.releaseSolutions && <li>{t('solutions')}</li>}
    </ul>
  )
}
