import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { ButtonLink } from '@/app/components/button'
import { Card } from '@/app/components/card'
import { EmptyState } from '@/app/components/empty-state'
import { LiveRefresh } from '@/app/components/live'
import { Page, PageHeader } from '@/app/components/page-frame'
import { getTranslations } from '@/app/lib/i18n'
import { paths, type RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { listAssignments } from '@/server/assignments/list-assignments'
import { getCourse } from '@/server/courses/get-course'
import { getDashboard } from '@/server/dashboards/get-dashboard'
import { ExerciseSummary } from './exercise-summary'
import { ScoreGrid } from './score-grid'

export default async function DashboardPage({ params, searchParams }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('dashboard')
  const { course } = await params
  if ((await load(getCourse, { course })).role === 'student') notFound()
  const assignments = await load(listAssignments, { course })
  const asked = (await searchParams).assignment
  const shown = asked
    ? (assignments.find(({ slug }) => slug === asked) ?? notFound())
    : (assignments.find(({ phase }) => phase === 'open') ?? assignments.at(-1))
  if (!shown) {
    return (
      <Page>
        <PageHeader title={t('title')} />
        <Card>
          <EmptyState title={t('noAssignments')}>{t('noAssignmentsText')}</EmptyState>
        </Card>
      </Page>
    )
  }
  const dashboard = await load(getDashboard, { course, assignment: shown.slug })
  return (
    <Page>
      <LiveRefresh course={course} />
      <PageHeader
        title={t('title')}
        description={t('description')}
        actions={
          <ButtonLink download icon="download" href={`/api/v1/courses/${course}/gradebook.csv`}>
            {t('gradebook')}
          </ButtonLink>
        }
      />
      <nav aria-label={t('assignments')} className="flex flex-wrap gap-1.5">
        {assignments.map(({ slug, title }) => (
          <ButtonLink
            key={slug}
            small
            variant={slug === shown.slug ? 'primary' : 'secondary'}
            current={slug === shown.slug}
            href={paths.dashboard(course, slug)}
          >
            {title}
          </ButtonLink>
        ))}
      </nav>
      <div className="grid gap-4 sm:grid-cols-2 lg:grid-cols-3">
        {dashboard.exercises.map((exercise) => (
          <ExerciseSummary key={exercise.id} course={course} exercise={exercise} students={dashboard.rows.length} />
        ))}
      </div>
      <Card flush title={t('students')}>
        {dashboard.rows.length > 0 ? (
          <ScoreGrid course={course} dashboard={dashboard} />
        ) : (
          <EmptyState title={t('noStudents')}>{t('noStudentsText')}</EmptyState>
        )}
      </Card>
    </Page>
  )
}
