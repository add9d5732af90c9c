import type { ReactNode } from 'react'
import { Confirm } from '@/app/components/confirm'
import { Page, PageHeader } from '@/app/components/page-frame'
import { getTranslations } from '@/app/lib/i18n'
import { paths, type RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { getAssignment } from '@/server/grades/overview/get-assignment'
import { removeAssignment } from '../../actions'
import { AssignmentForm } from '../../assignment-form'

export default async function EditAssignmentPage({ params }: RouteProps<'course' | 'assignment'>): Promise<ReactNode> {
  const t = await getTranslations('assignment.form')
  const ref = await params
  const assignment = await load(getAssignment, ref)
  return (
    <Page width="text">
      <PageHeader
        title={t('editTitle')}
        back={{ href: paths.assignment(ref.course, ref.assignment), label: assignment.title }}
        actions={
          <Confirm
            label={t('delete')}
            title={t('deleteQuestion', { title: assignment.title })}
            action={removeAssignment}
            values={{ ...ref }}
          >
            <p>{t('deleteText')}</p>
          </Confirm>
        }
      />
      <AssignmentForm course={ref.course} assignment={assignment} />
    </Page>
  )
}
