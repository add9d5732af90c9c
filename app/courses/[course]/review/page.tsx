import type { ReactNode } from 'react'
import { getLocalizer, getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { getMarkingOverview, type MarkingProgress } from '@/server/grades/review/marking-queue'
import { listRequests } from '@/server/grades/review/regrade-requests'
import { Badge } from '@/ui/components/badge'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { Link } from '@/ui/components/link'
import { Page, PageHeader } from '@/ui/components/page-frame'
import type { RouteProps } from '@/ui/lib/paths'
import { reviewPaths } from '@/ui/review/places'

export default async function ReviewPage({ params }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('review')
  const localize = await getLocalizer()
  const { course } = await params
  const assignments = await load(getMarkingOverview, { course })
  const requests = await load(listRequests, { course })
  const byRubric = assignments.flatMap(({ exercises, ...assignment }) =>
    exercises.filter(({ hasRubric }) => hasRubric).map((exercise) => ({ assignment, exercise })),
  )
  const queue = (assignment: string, { id }: MarkingProgress): string =>
    reviewPaths.queue({ course, assignment, exercise: id })
  return (
    <Page width="text">
      <PageHeader
        title={t('title')}
        actions={
          <ButtonLink href={reviewPaths.requests(course)} icon="flag">
            {t('requests.title')}
            {requests.waiting > 0 && <Badge tone="warn">{t('queue.waiting', { count: requests.waiting })}</Badge>}
          </ButtonLink>
        }
      />
      <Card flush title={t('overview.byRubric')}>
        {byRubric.length === 0 && <EmptyState title={t('overview.none')}>{t('overview.noneText')}</EmptyState>}
        <ul className="divide-y">
          {byRubric.map(({ assignment, exercise }) => (
            <li
              key={queue(assignment.slug, exercise)}
              className="flex flex-wrap items-center gap-x-3 gap-y-1 px-4 py-3"
            >
              <div className="min-w-40 flex-1">
                <Link href={queue(assignment.slug, exercise)}>{localize(exercise.title)}</Link>
                <p className="text-[0.8125rem] text-muted">{assignment.title}</p>
              </div>
              <span className="text-sm text-muted">{t('queue.marked', { count: exercise.marked })}</span>
              <Badge tone={exercise.waiting > 0 ? 'warn' : 'neutral'}>
                {t('queue.waiting', { count: exercise.waiting })}
              </Badge>
            </li>
          ))}
        </ul>
      </Card>
      {assignments.length > 0 && (
        <Card flush title={t('overview.all')} description={t('overview.allText')}>
          <div className="divide-y">
            {assignments.map(({ slug, title, exercises }) => (
              <details key={slug} className="px-4 py-3">
                <summary className="font-medium">{title}</summary>
                <ul className="mt-2 flex flex-col gap-2 pl-4 text-sm">
                  {exercises.map((exercise) => (
                    <li key={exercise.id}>
                      <Link href={queue(slug, exercise)}>{localize(exercise.title)}</Link>
                    </li>
                  ))}
                </ul>
              </details>
            ))}
          </div>
        </Card>
      )}
    </Page>
  )
}
