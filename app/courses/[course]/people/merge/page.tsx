import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { findMergeCandidates, getMergeSides } from '@/server/grades/merge/get-merge'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { Link } from '@/ui/components/link'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { listQuery, SearchBox } from '@/ui/components/paging'
import { Table } from '@/ui/components/table'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { MergeForm } from '@/ui/people/merge-form'
import { mergeMembers } from '../actions'

export default async function MergePage({ params, searchParams }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('people')
  const { course } = await params
  const query = await searchParams
  const userIds = [query.first, query.second].filter((id) => typeof id === 'string')
  const sides = await load(getMergeSides, { course, userIds })
  return (
    <Page width="text">
      <PageHeader
        title={t('merge.title')}
        description={t('merge.description')}
        back={{ href: `${paths.course(course)}/people`, label: t('title') }}
      />
      {sides.length === 0 && (
        <Card>
          <EmptyState title={t('merge.gone')} />
        </Card>
      )}
      {sides.length === 1 && <ChooseOther course={course} first={sides[0]} query={query} />}
      {sides.length === 2 && <MergeForm course={course} sides={sides} action={mergeMembers} />}
    </Page>
  )
}

interface ChooseOtherProps {
  course: string
  first: { id: string; name: string }
  query: Awaited<RouteProps['searchParams']>
}

async function ChooseOther({ course, first, query }: ChooseOtherProps): Promise<ReactNode> {
  const t = await getTranslations('people')
  const { search } = listQuery(query)
  const others = await load(findMergeCandidates, { course, userId: first.id, search })
  const title = t('merge.other', { name: first.name })
  return (
    <Card flush title={title} actions={<SearchBox label={t('search')} query={{ first: first.id, search }} />}>
      {others.length === 0 ? (
        <EmptyState title={t('noMatch')} />
      ) : (
        <Table label={title} columns={[t('name'), t('contact'), t('studentId')]}>
          {others.map(({ id, name, email, login, studentId }) => (
            <tr key={id}>
              <th scope="row">
                <Link href={`?first=${first.id}&second=${id}`}>{name}</Link>
              </th>
              <td className="text-muted">{email ?? login}</td>
              <td className="text-muted">{studentId}</td>
            </tr>
          ))}
        </Table>
      )}
    </Card>
  )
}
