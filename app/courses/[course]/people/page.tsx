import type { ReactNode } from 'react'
import { Badge } from '@/app/components/badge'
import { Card } from '@/app/components/card'
import { Page, PageHeader } from '@/app/components/page-frame'
import { Table } from '@/app/components/table'
import { getTranslations } from '@/app/lib/i18n'
import type { RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { getCourse } from '@/server/courses/get-course'
import { listMembers } from '@/server/courses/list-members'
import { JoinLink } from './join-link'

export default async function PeoplePage({ params }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations()
  const ref = await params
  const course = await load(getCourse, ref)
  const members = (await load(listMembers, ref)).filter(({ dropped }) => !dropped)
  return (
    <Page>
      <PageHeader
        title={t('people.title')}
        description={t('people.count', { count: members.filter(({ role }) => role === 'student').length })}
      />
      {course.role === 'instructor' && <JoinLink course={ref.course} />}
      <Card flush>
        <Table label={t('people.title')} columns={[t('people.name'), t('people.email'), t('people.role')]}>
          {members.map(({ id, name, email, role }) => (
            <tr key={id}>
              <th scope="row">{name}</th>
              <td className="text-muted">{email}</td>
              <td>
                <Badge tone={role === 'student' ? 'neutral' : 'accent'}>{t(`common.roles.${role}`)}</Badge>
              </td>
            </tr>
          ))}
        </Table>
      </Card>
    </Page>
  )
}
