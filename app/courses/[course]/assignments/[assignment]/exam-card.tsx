import type { ReactNode } from 'react'
import { Card } from '@/app/components/card'
import { Confirm } from '@/app/components/confirm'
import { Countdown } from '@/app/components/countdown'
import { Notice } from '@/app/components/notice'
import { getTranslations } from '@/app/lib/i18n'
import type { AssignmentView } from '@/server/grades/overview/assignment-view'
import { getContext } from '@/server/base/context'
import { beginExam } from '../actions'

export async function ExamCard({
  course,
  assignment: { slug, exam, phase, closesAt },
}: {
  course: string
  assignment: AssignmentView
}): Promise<ReactNode> {
  const t = await getTranslations('assignment.exam')
  const now = getContext().now()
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
          action={beginExam}
          values={{ course, assignment: slug }}
        >
          <p>{t('warning')}</p>
        </Confirm>
      </div>
    </Card>
  )
}
