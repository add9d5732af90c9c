import type { ReactNode } from 'react'
import type { FeedbackWait } from '@/server/coursework/assignments/exam-clocks'
import type { AssignmentRef } from '@/server/coursework/assignments/find-assignment'
import type { ExamLeak } from '@/server/coursework/assignments/list-exam-leaks'
import { Confirm } from '@/ui/components/confirm'
import { Notice } from '@/ui/components/notice'
import { Time } from '@/ui/components/time'
import { getLocalizer, getTranslations } from '@/ui/i18n/translate'
import type { FormAction } from '@/ui/lib/result'

interface ExamNoticesProps {
  place: AssignmentRef
  leaks: ExamLeak[]
  wait: FeedbackWait | null
  /** Absent for those who may not. */
  release?: FormAction
}

/** For staff only. */
export async function ExamNotices({ place, leaks, wait, release }: ExamNoticesProps): Promise<ReactNode> {
  const t = await getTranslations('assignment.watch')
  const quiz = await getTranslations('quiz.assigning')
  const localize = await getLocalizer()
  const button = release && (
    <Confirm
      small
      variant="secondary"
      label={t('release')}
      title={t('question')}
      action={release}
      values={{ ...place }}
    >
      <p>{t('releaseText')}</p>
    </Confirm>
  )
  return (
    <>
      {leaks.length > 0 && (
        <Notice tone="warn" title={leaks.every(({ practice }) => practice) ? quiz('leaks') : t('leaks')}>
          {leaks.map(({ exercise, exam, other, practice }, index) => (
            <p key={index}>{(practice ? quiz : t)('leak', { exercise: localize(exercise), exam, other })}</p>
          ))}
        </Notice>
      )}
      {wait && (
        <Notice title={t('waiting', { count: wait.students })} actions={button}>
          {t('until')} <Time value={wait.until} format="deadline" />
        </Notice>
      )}
    </>
  )
}
