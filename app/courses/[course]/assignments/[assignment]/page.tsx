import type { ReactNode } from 'react'
import { ButtonLink } from '@/app/components/button'
import { Card } from '@/app/components/card'
import { Deadline } from '@/app/components/deadline'
import { Markdown } from '@/app/components/markdown'
import { Page, PageHeader } from '@/app/components/page-frame'
import { Points } from '@/app/components/score'
import { Time } from '@/app/components/time'
import { getTranslations } from '@/app/lib/i18n'
import { paths, type RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { getAssignment } from '@/server/assignments/get-assignment'
import { getCourse } from '@/server/courses/get-course'
import { ExerciseList } from '../../exercise-list'

export default async function AssignmentPage({ params }: RouteProps<'course' | 'assignment'>): Promise<ReactNode> {
  const t = await getTranslations('assignment')
  const ref = await params
  const { role } = await load(getCourse, ref)
  const assignment = await load(getAssignment, ref)
  const { scoring, attemptLimit, latePenaltyPercent, dueAt, closesAt } = assignment
  return (
    <Page width="text">
      <PageHeader
        title={assignment.title}
        description={<Deadline assignment={assignment} />}
        back={{ href: paths.course(ref.course), label: t('all') }}
        actions={
          <>
            {role !== 'student' && (
              <ButtonLink href={paths.dashboard(ref.course, ref.assignment)}>{t('results')}</ButtonLink>
            )}
            {role === 'instructor' && (
              <ButtonLink icon="edit" href={`${paths.assignment(ref.course, ref.assignment)}/edit`}>
                {t('edit')}
              </ButtonLink>
            )}
          </>
        }
      />
      {assignment.instructions && <Markdown>{assignment.instructions}</Markdown>}
      <Card
        flush
        title={t('exercises')}
        actions={
          <span className="font-serif text-lg font-semibold">
            <Points score={assignment.score} />
          </span>
        }
      >
        <ExerciseList course={ref.course} assignment={assignment} />
      </Card>
      <ul className="flex list-disc flex-col gap-1 pl-5 text-sm text-muted">
        <li>{t(`rules.${scoring}`)}</li>
        <li>{attemptLimit ? t('rules.attempts', { count: attemptLimit }) : t('rules.noLimit')}</li>
        {dueAt && latePenaltyPercent > 0 && <li>{t('rules.penalty', { percent: latePenaltyPercent })}</li>}
        {closesAt && (
          <li>
            {t('rules.closes')} <Time value={closesAt} format="deadline" />
          </li>
        )}
      </ul>
    </Page>
  )
}
