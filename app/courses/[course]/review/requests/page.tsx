import type { ReactNode } from 'react'
import { getLocalizer, getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { reply } from '@/app/review/actions'
import { listRequests } from '@/server/grades/review/regrade-requests'
import { getCourse } from '@/server/people/courses/get-course'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { listQuery, Pager } from '@/ui/components/paging'
import type { RouteProps } from '@/ui/lib/paths'
import { reviewPaths } from '@/ui/review/places'
import { RequestThread } from '@/ui/review/request-thread'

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
            <RequestThread course={course} request={request} action={reply} />
          </Card>
        )
      })}
      <Pager page={page} pages={pages} query={query} />
    </Page>
  )
}
