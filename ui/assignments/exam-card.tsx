import type { ReactNode } from 'react'
import type { AssignmentView } from '@/server/grades/overview/assignment-view'
import { Card } from '@/ui/components/card'
import { Confirm } from '@/ui/components/confirm'
import { Countdown } from '@/ui/components/countdown'
import { Notice } from '@/ui/components/notice'
import { getTranslations } from '@/ui/i18n/translate'
import type { FormAction } from '@/ui/lib/result'

interface ExamCardProps {
  course: string
  assignment: AssignmentView
  now: Date
  action: FormAction
}

export async function ExamCard({
  course,
  assignment: { slug, exam, phase, closesAt, hasQuestions },
  now,
  action,
}: ExamCardProps): Promise<ReactNode> {
  const t = await getTranslations('assignment.exam')
  const quiz = await getTranslations('quiz.assigning')
  if (!exam) return null
  if (phase === 'closed') return <Notice>{t(exam.startedAt ? 'over' : 'missed')}</Notice>
  if (exam.endsAt) return <Countdown until={exam.endsAt} now={now} />
  const minutes = Math.min(exam.minutes, closesAt ? Math.floor((+closesAt - +now) / 60_000) : Infinity)
  return (
    <Card title={t('title')} description={t('text', { minutes })}>
      <div>
        <Confirm
          variant="primary"
          label={t('start')}
          title={t('question')}
          action={action}
          values={{ course, assignment: slug }}
        >
          <p>{t('warning')}</p>
          {hasQuestions && <p>{quiz('collected')}</p>}
        </Confirm>
      </div>
    </Card>
  )
}
