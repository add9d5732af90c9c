import type { ReactNode } from 'react'
import { getLocalizer, getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { getMarkingQueue } from '@/server/grades/review/marking-queue'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { Link } from '@/ui/components/link'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { listQuery, Pager, SearchBox } from '@/ui/components/paging'
import { Points } from '@/ui/components/score'
import { Table } from '@/ui/components/table'
import type { RouteProps } from '@/ui/lib/paths'
import { placeOf, reviewPaths, type PlaceParams } from '@/ui/review/places'
import { StateBadge } from '@/ui/review/state-badge'

export default async function QueuePage({ params, searchParams }: RouteProps<PlaceParams>): Promise<ReactNode> {
  const t = await getTranslations('review')
  const localize = await getLocalizer()
  const place = placeOf(await params)
  const query = await searchParams
  const queue = await load(getMarkingQueue, { ...place, ...listQuery(query) })
  const { hasRubric, namesHidden, first, rows } = queue
  const counts = [t('queue.waiting', { count: queue.waiting }), t('queue.marked', { count: queue.marked })]
  const hasSections = rows.some(({ student }) => student.section)
  const columns = ['student', hasSections && 'section', hasRubric && 'state', 'score'].flatMap((key) =>
    key ? t(`queue.${key}`) : [],
  )
  return (
    <Page width="text">
      <PageHeader
        title={localize(queue.title)}
        description={[queue.assignment, ...(hasRubric ? counts : [])].join(' · ')}
        back={{ href: reviewPaths.overview(place.course), label: t('title') }}
        actions={
          first && (
            <ButtonLink variant="primary" icon="edit" href={reviewPaths.marking(place, first)}>
              {t('queue.start')}
            </ButtonLink>
          )
        }
      />
      {namesHidden && <Notice>{t('queue.namesHiddenText')}</Notice>}
      <SearchBox label={t(namesHidden ? 'queue.searchLabel' : 'queue.search')} query={query} />
      <Card flush>
        {rows.length === 0 ? (
          <EmptyState title={t('queue.noStudents')} />
        ) : (
          <Table label={localize(queue.title)} columns={columns}>
            {rows.map(({ student, state, score }) => (
              <tr key={student.id}>
                <th scope="row" className="whitespace-nowrap">
                  <Link href={reviewPaths.marking(place, student.id)}>{student.name}</Link>
                </th>
                {hasSections && <td>{student.section ?? '–'}</td>}
                {hasRubric && (
                  <td>
                    <StateBadge state={state} />
                  </td>
                )}
                <td>
                  <Points score={score} />
                </td>
              </tr>
            ))}
          </Table>
        )}
      </Card>
      <Pager page={queue.page} pages={queue.pages} query={query} />
    </Page>
  )
}
