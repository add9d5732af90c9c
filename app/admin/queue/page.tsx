import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { getQueue } from '@/server/operations/worker/queue-state'
import { Refresh } from '@/ui/admin/refresh'
import { Badge } from '@/ui/components/badge'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { Link } from '@/ui/components/link'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { Table } from '@/ui/components/table'
import { Time } from '@/ui/components/time'
import { paths } from '@/ui/lib/paths'

export default async function QueuePage(): Promise<ReactNode> {
  const t = await getTranslations('queue')
  const { jobs, workers, platformErrors, lastHour } = await load(getQueue)
  const count = (count: number): string => t('count', { count })
  const duration = (seconds: number | null): string => (seconds ? t('seconds', { seconds }) : '–')
  const urgent = jobs.filter(({ background }) => !background)
  const figures = {
    waiting: count(jobs.reduce((sum, { waiting }) => sum + waiting, 0)),
    longestWait: duration(Math.max(0, ...urgent.map((row) => row.longestWaitSeconds))),
    graded: count(lastHour.graded),
    verdictTime: duration(lastHour.seconds),
  }
  return (
    <Page>
      <Refresh />
      <PageHeader title={t('title')} description={t('description')} />
      {!workers.some(({ alive }) => alive) && (
        <Notice tone="bad" title={t('noWorkerTitle')}>
          {t('noWorker')}
        </Notice>
      )}
      <dl className="grid grid-cols-2 gap-4 lg:grid-cols-4">
        {Object.entries(figures).map(([name, value]) => (
          <div key={name} className="flex flex-col justify-between rounded-xl border bg-surface p-4">
            <dt className="text-sm text-muted">{t(name)}</dt>
            <dd className="font-serif text-2xl font-semibold tabular-nums">{value}</dd>
          </div>
        ))}
      </dl>
      {platformErrors.length > 0 && (
        <Card flush title={t('errors.title')}>
          <Table label={t('errors.title')} columns={[t('course'), t('submissions')]}>
            {platformErrors.map((course) => (
              <tr key={course.slug}>
                <th scope="row">
                  <Link href={`${paths.course(course.slug)}/failed-gradings`} className="link">
                    {course.title}
                  </Link>
                </th>
                <td>{count(course.count)}</td>
              </tr>
            ))}
          </Table>
        </Card>
      )}
      <Card flush title={t('workers')}>
        {workers.length === 0 ? (
          <EmptyState title={t('noWorkers')} />
        ) : (
          <Table label={t('workers')} columns={['host', 'state', 'busy', 'process', 'since'].map((key) => t(key))}>
            {workers.map(({ id, host, pid, alive, silentSeconds, busy, concurrency, startedAt }) => (
              <tr key={id} className="whitespace-nowrap">
                <th scope="row">{host}</th>
                <td>
                  <Badge tone={alive ? 'good' : 'bad'}>
                    {alive ? t('alive') : t('silent', { seconds: silentSeconds })}
                  </Badge>
                </td>
                <td>{t('slots', { busy, concurrency })}</td>
                <td>{pid}</td>
                <td>
                  <Time value={startedAt} format="exact" />
                </td>
              </tr>
            ))}
          </Table>
        )}
      </Card>
      <Card flush title={t('jobs')}>
        {jobs.length === 0 ? (
          <EmptyState title={t('noJobs')} />
        ) : (
          <Table
            label={t('jobs')}
            columns={['kind', 'waiting', 'running', 'failed', 'longestWait'].map((key) => t(key))}
          >
            {jobs.map(({ task, background, waiting, running, failed, longestWaitSeconds }) => (
              <tr key={`${task} ${background}`} className="whitespace-nowrap">
                <th scope="row">
                  <code>{task}</code> {background && <Badge>{t('background')}</Badge>}
                </th>
                <td>{count(waiting)}</td>
                <td>{count(running)}</td>
                <td>{count(failed)}</td>
                <td>{duration(longestWaitSeconds)}</td>
              </tr>
            ))}
          </Table>
        )}
      </Card>
    </Page>
  )
}
