import type { ReactNode } from 'react'
import type { Dashboard } from '@/server/grades/dashboards/get-dashboard'
import type { Scope } from '@/server/grades/dashboards/scope'
import type { ItemScore } from '@/server/grades/scores/score'
import { Badge, toneClasses } from '@/ui/components/badge'
import { Table } from '@/ui/components/table'
import { getLocalizer, getTranslations, type Translate } from '@/ui/i18n/translate'
import { isMarked } from '@/ui/lib/is-marked'
import { paths } from '@/ui/lib/paths'

/** Plain elements alone: a page has hundreds of cells. */
function cell(t: Translate, course: string, score: ItemScore, variantHref?: string): ReactNode {
  const { counted, pending, points, maxPoints, written } = score
  if (score.unscored)
    return <span className="px-2 text-xs whitespace-nowrap text-muted">{t(`common.unscored.${score.unscored}`)}</span>
  // Points given by hand, with no code to open.
  if (!counted && (points > 0 || isMarked(score)))
    return <span className="px-2 whitespace-nowrap">{t('report.points', { points, maxPoints })}</span>
  if (written && score.answer === 'received') return <span className="px-2 text-muted">{t('dashboard.toMark')}</span>
  if (!counted && pending === 0 && variantHref) {
    const label = t('dashboard.variant.open')
    return (
      <a
        href={variantHref}
        aria-label={label}
        title={label}
        className="inline-block min-w-20 rounded-md px-2 py-1 text-accent hover:bg-sunken"
      >
        – ›
      </a>
    )
  }
  if (!counted) return <span className="px-2 text-muted">{pending > 0 ? t('dashboard.grading') : '–'}</span>
  const solved = counted.verdict === 'accepted'
  return (
    <a
      href={paths.submission(course, counted.submissionId)}
      title={t(`report.verdicts.${counted.verdict}`)}
      className={`inline-block min-w-20 rounded-md px-2 py-1 font-medium whitespace-nowrap hover:underline ${toneClasses[solved ? 'good' : points > 0 ? 'warn' : 'bad']}`}
    >
      {solved ? '✓' : '✕'} {t('report.points', { points, maxPoints })}
    </a>
  )
}

export async function ScoreGrid({ scope, dashboard }: { scope: Scope; dashboard: Dashboard }): Promise<ReactNode> {
  const t = await getTranslations()
  const localize = await getLocalizer()
  const { course, assignment } = scope
  function variantHref(column: number, studentId: string): string | undefined {
    const { kind, id } = dashboard.exercises[column]
    return kind === 'question' ? paths.variant(course, assignment, id, studentId) : undefined
  }
  const columns = [
    t('dashboard.student'),
    ...dashboard.exercises.map(({ title }) => localize(title)),
    t('dashboard.total'),
  ]
  return (
    <Table label={t('dashboard.students')} columns={columns}>
      {dashboard.rows.map(({ student, excused, cells, score }) => (
        <tr key={student.id}>
          <th scope="row" className="sticky left-0 bg-surface whitespace-nowrap">
            {student.name} {excused && <Badge>{t('dashboard.excused')}</Badge>}
          </th>
          {cells.map((itemScore, column) => (
            <td key={column} className="px-2 py-1">
              {cell(t, course, itemScore, variantHref(column, student.id))}
            </td>
          ))}
          <td className="font-medium whitespace-nowrap">
            {t('report.points', { points: score.points, maxPoints: score.maxPoints })}
          </td>
        </tr>
      ))}
    </Table>
  )
}
