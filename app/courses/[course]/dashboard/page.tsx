import type { ReactNode } from 'react'
import { loadView } from '@/app/_lib/dashboard-view'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { getDashboard } from '@/server/grades/dashboards/get-dashboard'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { listQuery, Pager, SearchBox } from '@/ui/components/paging'
import { ExerciseSummary } from '@/ui/dashboard/exercise-summary'
import { Frame, NoAssignments } from '@/ui/dashboard/frame'
import { ScoreGrid } from '@/ui/dashboard/score-grid'
import { textOf } from '@/ui/dashboard/view'
import type { RouteProps } from '@/ui/lib/paths'

export default async function DashboardPage(props: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('dashboard')
  const view = await loadView(props)
  if (!view) return <NoAssignments />
  const { scope, query } = view
  const mistake = textOf(query.mistake)
  const { search, page } = listQuery(query)
  const dashboard = await load(getDashboard, { ...scope, search, page, mistake })
  const narrowed = Boolean(search || mistake)
  return (
    <Frame view={view} tab="overview" live>
      {!narrowed && dashboard.page === 1 && (
        <div className="grid gap-4 sm:grid-cols-2 lg:grid-cols-3">
          {dashboard.exercises.map((exercise) => (
            <ExerciseSummary key={exercise.id} view={view} exercise={exercise} />
          ))}
        </div>
      )}
      <Card
        flush
        title={t(mistake ? 'studentsWithMistake' : 'students')}
        actions={
          <>
            <SearchBox label={t('search')} query={{ ...query, assignment: scope.assignment }} />
            {narrowed && <ButtonLink href={view.href('')}>{t('showAll')}</ButtonLink>}
          </>
        }
      >
        {dashboard.rows.length > 0 ? (
          <ScoreGrid scope={scope} dashboard={dashboard} />
        ) : narrowed || scope.section ? (
          <EmptyState title={t('noMatch')} />
        ) : (
          <EmptyState title={t('noStudents')}>{t('noStudentsText')}</EmptyState>
        )}
      </Card>
      <Pager page={dashboard.page} pages={dashboard.pages} query={query} />
    </Frame>
  )
}
