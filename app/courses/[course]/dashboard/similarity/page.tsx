import type { ReactNode } from 'react'
import { loadView } from '@/app/_lib/dashboard-view'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { getSimilarity, type NamedLead } from '@/server/grades/similarity/get-similarity'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { Link } from '@/ui/components/link'
import { Notice } from '@/ui/components/notice'
import { Pager } from '@/ui/components/paging'
import { Table } from '@/ui/components/table'
import { Time } from '@/ui/components/time'
import { Comparing } from '@/ui/dashboard/comparing'
import { Frame, ListLinks, NoAssignments } from '@/ui/dashboard/frame'
import { StudentName } from '@/ui/dashboard/student-name'
import { textOf, type View } from '@/ui/dashboard/view'
import type { RouteProps } from '@/ui/lib/paths'

async function SimilarityPage(props: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('similarity')
  const view = await loadView(props)
  if (!view) return <NoAssignments />
  const input = { ...view.scope, exercise: textOf(view.query.exercise), page: view.page }
  const { exercises, exercise, report, progress } = await load(getSimilarity, input)
  if (exercises.length === 0) {
    return (
      <Frame view={view} tab="similarity">
        <Card>
          <EmptyState title={t('noCode')} />
        </Card>
      </Frame>
    )
  }
  const shown = view.query.list === 'published' ? 'published' : 'classmates'
  return (
    <Frame view={view} tab="similarity" exercises={{ all: exercises, chosen: exercise }}>
      <Notice title={t('caution')}>{t('cautionText')}</Notice>
      {report ? (
        <>
          <ListLinks
            label={t('lists')}
            links={(['classmates', 'published'] as const).map((list) => ({
              href: view.href('/similarity', { exercise, list }),
              label: t(`${list}.link`, { count: report[list].count }),
              current: list === shown,
            }))}
          />
          <Card flush title={t(`${shown}.title`)} description={t(`${shown}.description`)}>
            {report[shown].count === 0 ? (
              <EmptyState title={t('none')}>{t('noneText')}</EmptyState>
            ) : (
              <LeadTable view={view} exercise={exercise} list={shown} leads={report[shown].rows} />
            )}
          </Card>
          <Pager page={report[shown].page} pages={report[shown].pages} query={view.query} />
          <p className="text-sm text-muted">
            {t('compared', { count: report.compared })} · <Time value={report.asOf} />
          </p>
        </>
      ) : (
        <Comparing progress={progress} />
      )}
    </Frame>
  )
}

async function LeadTable(props: {
  view: View
  exercise: string
  list: string
  leads: NamedLead[]
}): Promise<ReactNode> {
  const t = await getTranslations('similarity')
  const { view, exercise, list, leads } = props
  return (
    <Table label={t(`${list}.title`)} columns={[t('student'), t('alike'), t('shared'), null]}>
      {leads.map(({ percent, left, right }) => {
        const pair = { left: left.submissionId, right: 'solution' in right ? right.solution : right.submissionId }
        return (
          <tr key={`${pair.left} ${pair.right}`}>
            <th scope="row">
              <StudentName student={left.student} />
            </th>
            <td>{'solution' in right ? <code>{right.solution}</code> : <StudentName student={right.student} />}</td>
            <td>{t('percent', { percent })}</td>
            <td className="text-right whitespace-nowrap">
              <Link href={view.href('/similarity/pair', { exercise, ...pair })}>{t('compare')}</Link>
            </td>
          </tr>
        )
      })}
    </Table>
  )
}

export default withMessages(['similarity.comparing'], SimilarityPage)
