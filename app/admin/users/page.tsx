import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { listUsers } from '@/server/people/accounts/manage-users'
import { OneTimeLinkForm } from '@/ui/account/one-time-link'
import { RightsFields } from '@/ui/admin/rights'
import { Badge } from '@/ui/components/badge'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { TextField } from '@/ui/components/fields'
import { SubmitButton } from '@/ui/components/form'
import { Link } from '@/ui/components/link'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { listQuery, Pager, SearchBox } from '@/ui/components/paging'
import { Table } from '@/ui/components/table'
import { Time } from '@/ui/components/time'
import type { RouteProps } from '@/ui/lib/paths'
import { createUser } from './actions'

async function UsersPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const t = await getTranslations()
  const query = await searchParams
  const { rows, page, pages, total } = await load(listUsers, listQuery(query))
  const columns = ['people.name', 'people.contact', 'users.rights', 'users.lastSignIn'].map((key) => t(key))
  return (
    <Page>
      <PageHeader title={t('users.title')} description={t('users.count', { count: total })} />
      <div className="grid items-start gap-6 lg:grid-cols-[minmax(0,1fr)_20rem]">
        <div className="flex min-w-0 flex-col gap-4">
          <SearchBox label={t('people.search')} query={query} />
          <Card flush>
            {rows.length === 0 ? (
              <EmptyState title={t('people.noMatch')} />
            ) : (
              <Table label={t('users.title')} columns={columns}>
                {rows.map(({ id, name, email, login, isAdmin, canCreateCourses, lastSignInAt }) => (
                  <tr key={id} className="whitespace-nowrap">
                    <th scope="row">
                      <Link href={`/admin/users/${id}`}>{name}</Link>
                    </th>
                    <td className="text-muted">{email ?? login}</td>
                    <td>
                      {(isAdmin || canCreateCourses) && (
                        <Badge tone="accent">{t(isAdmin ? 'users.isAdmin' : 'users.canCreateCourses')}</Badge>
                      )}
                    </td>
                    <td className="text-muted">
                      {lastSignInAt ? <Time value={lastSignInAt} format="date" /> : t('users.never')}
                    </td>
                  </tr>
                ))}
              </Table>
            )}
          </Card>
          <Pager page={page} pages={pages} query={query} />
        </div>
        <Card title={t('users.add')} description={t('users.addText')}>
          <OneTimeLinkForm action={createUser} reset>
            <TextField name="email" label={t('people.email')} inputMode="email" autoComplete="off" required />
            <TextField name="name" label={t('people.name')} maxLength={200} autoComplete="off" />
            <RightsFields />
            <SubmitButton>{t('users.addSubmit')}</SubmitButton>
          </OneTimeLinkForm>
        </Card>
      </div>
    </Page>
  )
}

export default withMessages(['account.link'], UsersPage)
