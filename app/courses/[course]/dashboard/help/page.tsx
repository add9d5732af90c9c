import type { ReactNode } from 'react'
import { loadView } from '@/app/_lib/dashboard-view'
import { getLocalizer, getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { getHelpLists, STUCK_AFTER, type NotStarted, type Stuck } from '@/server/grades/dashboards/get-help-lists'
import { Badge } from '@/ui/components/badge'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { Pager } from '@/ui/components/paging'
import { Table } from '@/ui/components/table'
import { Time } from '@/ui/components/time'
import { Frame, ListLinks, NoAssignments } from '@/ui/dashboard/frame'
import { StudentName } from '@/ui/dashboard/student-name'
import { paths, type RouteProps } from '@/ui/lib/paths'

export default async function HelpPage(props: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('dashboard.help')
  const view = await loadView(props)
  if (!view) return <NoAssignments />
  const lists = await load(getHelpLists, { ...view.scope, page: view.page })
  const shown = view.query.list === 'notStarted' ? 'notStarted' : 'stuck'
  const { rows, page, pages } = lists[shown]
  return (
    <Frame view={view} tab="help" live>
      <ListLinks
        label={t('lists')}
        links={(['stuck', 'notStarted'] as const).map((list) => ({
          href: view.href('/help', { list }),
          label: t(`${list}.link`, { count: lists[list].students }),
          current: list === shown,
        }))}
      />
      <Card flush title={t(`${shown}.title`)} description={t(`${shown}.description`, { attempts: STUCK_AFTER })}>
        {rows.length === 0 ? (
          <EmptyState title={t(`${shown}.none`)} />
        ) : shown === 'stuck' ? (
          <StuckTable course={view.scope.course} rows={lists.stuck.rows} />
        ) : (
          <NotStartedTable rows={lists.notStarted.rows} />
        )}
      </Card>
      <Pager page={page} pages={pages} query={view.query} />
    </Frame>
  )
}

async function StuckTable({ course, rows }: { course: string; rows: Stuck[] }): Promise<ReactNode> {
  const t = await getTranslations('dashboard.help.stuck')
  const localize = await getLocalizer()
  return (
    <Table label={t('title')} columns={[t('student'), t('exercise'), t('attempts'), t('newest')]}>
      {rows.map(({ student, exercise, attempts, withoutGain, outOfAttempts, newest }) => (
        <tr key={newest.id}>
          <th scope="row">
            <StudentName student={student} />
          </th>
          <td className="min-w-56">
            {localize(exercise)}
            <span className="block text-xs text-muted">
              {newest.check ? t('fails', { check: localize(newest.check) }) : t('doesNotRun')}
            </span>
          </td>
          <td className="whitespace-nowrap">
            {t('tried', { attempts, withoutGain })} {outOfAttempts && <Badge tone="warn">{t('outOfAttempts')}</Badge>}
          </td>
          <td className="whitespace-nowrap">
            <a href={paths.submission(course, newest.id)} className="link">
              <Time value={newest.receivedAt} />
            </a>
          </td>
        </tr>
      ))}
    </Table>
  )
}

async function NotStartedTable({ rows }: { rows: NotStarted[] }): Promise<ReactNode> {
  const t = await getTranslations('dashboard.help.notStarted')
  return (
    <Table label={t('title')} columns={[t('student'), t('editor'), t('due')]}>
      {rows.map(({ student, hasDraft, dueAt }) => (
        <tr key={student.id}>
          <th scope="row">
            <StudentName student={student} />
          </th>
          <td className="whitespace-nowrap">{t(hasDraft ? 'draft' : 'noDraft')}</td>
          <td className="whitespace-nowrap">{dueAt ? <Time value={dueAt} /> : '–'}</td>
        </tr>
      ))}
    </Table>
  )
}
