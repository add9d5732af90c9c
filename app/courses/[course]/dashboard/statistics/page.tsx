import type { ReactNode } from 'react'
import { loadView } from '@/app/_lib/dashboard-view'
import { getLocalizer, getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { DIFFICULTY_FROM } from '@/server/grades/dashboards/difficulty'
import { getStatistics, type Statistics } from '@/server/grades/dashboards/get-statistics'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { Table } from '@/ui/components/table'
import { ActivityCharts, AttemptsChart, ScoreChart } from '@/ui/dashboard/charts'
import { DifficultyTable } from '@/ui/dashboard/difficulty'
import { Frame, NoAssignments } from '@/ui/dashboard/frame'
import type { RouteProps } from '@/ui/lib/paths'

export default async function StatisticsPage(props: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('dashboard.statistics')
  const localize = await getLocalizer()
  const view = await loadView(props)
  if (!view) return <NoAssignments />
  const statistics = await load(getStatistics, view.scope)
  if (statistics.started === 0 && statistics.meanPercent === null) {
    return (
      <Frame view={view} tab="statistics" live>
        <Card>
          <EmptyState title={t('none')} />
        </Card>
      </Frame>
    )
  }
  const { activity } = statistics
  const hasActivity = activity.late > 0 || activity.days.some((count) => count > 0)
  return (
    <Frame view={view} tab="statistics" live>
      <div className="grid items-start gap-4 lg:grid-cols-2">
        <Card title={t('scores')}>
          <ScoreChart title={t('wholeAssignment')} counts={statistics.scores} />
        </Card>
        <SectionTable statistics={statistics} />
      </div>
      {statistics.questions.length > 0 && (
        <DifficultyTable
          view={view}
          questions={statistics.questions}
          description={t('difficultyText', DIFFICULTY_FROM)}
        />
      )}
      {hasActivity && (
        <Card title={t('activity')} description={activity.hasDeadline && t('activityText')}>
          <ActivityCharts activity={activity} />
        </Card>
      )}
      {statistics.exercises.map(({ id, title, scores, attempts, unsolved, written }) => (
        <Card key={id} title={localize(title)}>
          <div className="grid gap-x-8 gap-y-4 md:grid-cols-2">
            <ScoreChart title={t('scores')} counts={scores} />
            {!written && <AttemptsChart counts={attempts} unsolved={unsolved} />}
          </div>
        </Card>
      ))}
    </Frame>
  )
}

async function SectionTable({ statistics }: { statistics: Statistics }): Promise<ReactNode> {
  const t = await getTranslations('dashboard.statistics')
  const rows = statistics.sections.map((section) => ({ ...section, name: section.name ?? t('noSection') }))
  if (rows.length !== 1) rows.unshift({ ...statistics, name: t('everyone') })
  const columns = ['section', 'students', 'started', 'solvedAll', 'mean'].map((key) => t(key))
  return (
    <Card flush title={t('bySection')}>
      <Table label={t('bySection')} columns={columns}>
        {rows.map(({ name, students, started, solvedAll, meanPercent }, index) => (
          <tr key={index}>
            <th scope="row" className="whitespace-nowrap">
              {name}
            </th>
            {[students, started, solvedAll].map((value, column) => (
              <td key={column}>{t('number', { value })}</td>
            ))}
            <td>{meanPercent === null ? '–' : t('percent', { percent: meanPercent })}</td>
          </tr>
        ))}
      </Table>
    </Card>
  )
}
