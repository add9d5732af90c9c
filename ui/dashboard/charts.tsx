import type { ReactNode } from 'react'
import type { Activity } from '@/server/grades/dashboards/get-statistics'
import { ColumnChart, type Column } from '@/ui/components/column-chart'
import { getTranslations } from '@/ui/i18n/translate'

export async function ScoreChart({ title, counts }: { title: string; counts: number[] }): Promise<ReactNode> {
  const t = await getTranslations('charts')
  const columns = counts.map((value, tenth) => {
    const from = 10 * tenth
    return {
      value,
      tick: `${from}`,
      label: from === 100 ? t('scores.full') : t('scores.range', { from, to: from + 10 }),
    }
  })
  return <ColumnChart title={title} axis={t('scores.axis')} unit={t('students')} columns={columns} />
}

export async function AttemptsChart({ counts, unsolved }: { counts: number[]; unsolved: number }): Promise<ReactNode> {
  const t = await getTranslations('charts')
  const columns = counts.map((value, index): Column => {
    const count = index + 1
    return count < counts.length
      ? { value, tick: `${count}`, label: t('attempts.exactly', { count }) }
      : { value, tick: `${count}+`, label: t('attempts.atLeast', { count }) }
  })
  columns.push({ value: unsolved, tick: t('attempts.unsolved'), label: t('attempts.unsolved'), apart: true })
  return <ColumnChart title={t('attempts.title')} axis={t('attempts.axis')} unit={t('students')} columns={columns} />
}

/** Time runs from left to right, up to the deadline. */
export async function ActivityCharts({ activity }: { activity: Activity }): Promise<ReactNode> {
  const t = await getTranslations('charts')
  const { hasDeadline, days, hours, late } = activity
  const until = hasDeadline ? 'deadline' : 'now'
  const span = (value: number, from: number, every: number): Column => ({
    value,
    tick: from % every === 0 ? `${from}` : '',
    label: t('activity.range', { from, to: from + 1 }),
  })
  const earlier = days.length - 1
  const byDay = days.map((value, from) =>
    from < earlier ? span(value, from, 2) : { value, tick: `${from}+`, label: t('activity.earlier', { from }) },
  )
  if (hasDeadline) byDay.unshift({ value: late, tick: t('activity.late'), label: t('activity.late'), apart: true })
  return (
    <div className="grid gap-x-8 gap-y-4 lg:grid-cols-2">
      <ColumnChart
        title={t('activity.byDay')}
        axis={t(`activity.${until}.days`)}
        unit={t('submissions')}
        columns={byDay.toReversed()}
      />
      <ColumnChart
        title={t('activity.byHour')}
        axis={t(`activity.${until}.hours`)}
        unit={t('submissions')}
        columns={hours.map((value, from) => span(value, from, 3)).toReversed()}
      />
    </div>
  )
}
