import type { ReactNode } from 'react'
import { ButtonLink } from '@/app/components/button'
import { Card } from '@/app/components/card'
import { EmptyState } from '@/app/components/empty-state'
import { Page, PageHeader } from '@/app/components/page-frame'
import { listQuery, Pager } from '@/app/components/paging'
import { getLocalizer, getTranslations } from '@/app/lib/i18n'
import type { RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { reviewPaths } from '@/app/review/places'
import { RequestThread } from '@/app/review/request-thread'
import { getCourse } from '@/server/people/courses/get-course'
import { listRequests } from '@/server/grades/review/regrade-requests'

export default async function RequestsPage({ params, searchParams }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('review')
  const localize = await getLocalizer()
  const course = await load(getCourse, await params)
  const query = await searchParams
  const { requests, waiting, page, pages } = await load(listRequests, { course: course.slug, ...listQuery(query) })
  return (
    <Page width="text">
      <PageHeader
        title={t('requests.title')}
        description={t('queue.waiting', { count: waiting })}
        back={{ href: reviewPaths.overview(course.slug), label: t('title') }}
      />
      {requests.length === 0 && (
        <Card>
          <EmptyState title={t('requests.none')}>{t('requests.noneText')}</EmptyState>
        </Card>
      )}
      {requests.map(({ student, assignment, exercise, ...request }) => {
        const place = { course: course.slug, assignment: assignment.slug, exercise: exercise.id }
        return (
          <Card
            key={request.id}
            title={student.name}
            description={`${assignment.title} · ${localize(exercise.title)}`}
            actions={
              <ButtonLink small href={reviewPaths.marking(place, student.id)}>
                {t('requests.open')}
              </ButtonLink>
            }
          >
            <RequestThread course={course} request={request} />
          </Card>
        )
      })}
      <Pager page={page} pages={pages} query={query} />
    </Page>
  )
}
