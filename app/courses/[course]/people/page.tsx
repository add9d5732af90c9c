import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { listDoubles } from '@/server/people/courses/doubles'
import { getCourse } from '@/server/people/courses/get-course'
import { getPeoplePage, peopleGroups } from '@/server/people/courses/get-people'
import { getJoinLink } from '@/server/people/courses/join-links'
import { LiveLinks } from '@/ui/account/live-links'
import { Badge } from '@/ui/components/badge'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { Form, SubmitButton } from '@/ui/components/form'
import { Link } from '@/ui/components/link'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { listQuery, Pager, SearchBox } from '@/ui/components/paging'
import { Table } from '@/ui/components/table'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { AddPerson } from '@/ui/people/add-person'
import { Doubles } from '@/ui/people/doubles'
import { Invitations } from '@/ui/people/invitations'
import { JoinLink } from '@/ui/people/join-link'
import { viewAsStudent } from '../settings/actions'
import { addPerson, invite, replaceJoinLink, revokeLinks } from './actions'

async function PeoplePage({ params, searchParams }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('people')
  const roles = await getTranslations('common.roles')
  const { slug: course, role, archived } = await load(getCourse, await params)
  const query = await searchParams
  const group = peopleGroups.find((name) => name === query.group) ?? 'students'
  const { search, page } = listQuery(query)
  const people = await load(getPeoplePage, { course, group, search, page })
  const here = `${paths.course(course)}/people`
  const manages = role === 'instructor' && !archived
  return (
    <Page>
      <PageHeader
        title={t('title')}
        actions={
          <>
            <Form action={viewAsStudent} values={{ course }}>
              <SubmitButton variant="quiet">{t('studentView.start')}</SubmitButton>
            </Form>
            {manages && (
              <>
                <ButtonLink href={`${here}/sections`}>{t('sections.title')}</ButtonLink>
                <AddPerson course={course} action={addPerson} />
                <ButtonLink href={`${here}/import`} variant="primary" icon="upload">
                  {t('import.title')}
                </ButtonLink>
              </>
            )}
          </>
        }
      />
      {manages && (
        <div className="grid gap-4 lg:grid-cols-2">
          <Card title={t('joinLink.title')} description={t('joinLink.description')}>
            <JoinLink course={course} url={await load(getJoinLink, { course })} action={replaceJoinLink} />
          </Card>
          <Card title={t('invitations.title')} description={t('invitations.waiting', { count: people.waiting })}>
            <Invitations
              course={course}
              sendsMail={people.sendsMail}
              anyone={people.waiting > 0}
              revoked={people.liveLinks === 0}
              action={invite}
            />
            <LiveLinks count={people.liveLinks} values={{ course }} revoke={revokeLinks} />
          </Card>
        </div>
      )}
      {manages && <Doubles course={course} pairs={await load(listDoubles, { course })} />}
      <div className="flex flex-wrap items-center justify-between gap-3">
        <nav aria-label={t('groups.label')} className="flex flex-wrap gap-1">
          {peopleGroups.map((name) => (
            <ButtonLink
              key={name}
              href={`?${new URLSearchParams({ group: name, ...(search && { search }) })}`}
              current={name === group}
              variant={name === group ? 'secondary' : 'quiet'}
            >
              {t(`groups.${name}`, { count: people.counts[name] })}
            </ButtonLink>
          ))}
        </nav>
        <SearchBox label={t('search')} query={query} />
      </div>
      <Card flush>
        {people.rows.length === 0 ? (
          <EmptyState title={t(search ? 'noMatch' : 'nobody')} />
        ) : (
          <Table
            label={t('title')}
            columns={['name', 'contact', 'studentId', group === 'staff' ? 'role' : 'section'].map((key) => t(key))}
          >
            {people.rows.map((member) => (
              <tr key={member.id}>
                <th scope="row" className="min-w-44">
                  <span className="mr-2">
                    {role === 'instructor' ? <Link href={`${here}/${member.id}`}>{member.name}</Link> : member.name}
                  </span>
                  {member.waiting && <Badge>{t('neverSignedIn')}</Badge>}
                </th>
                <td className="whitespace-nowrap text-muted">{member.email ?? member.login}</td>
                <td className="whitespace-nowrap text-muted">{member.studentId}</td>
                <td className="whitespace-nowrap">
                  {member.role === 'student' ? member.section : <Badge tone="accent">{roles(member.role)}</Badge>}
                </td>
              </tr>
            ))}
          </Table>
        )}
      </Card>
      <Pager page={people.page} pages={people.pages} query={query} />
    </Page>
  )
}

export default withMessages(['people'], PeoplePage)
