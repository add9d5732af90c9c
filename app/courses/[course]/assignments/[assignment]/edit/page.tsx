import type { ReactNode } from 'react'
import { loadAssignmentForm } from '@/app/_lib/assignment-form'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { getAssignmentForm } from '@/server/coursework/assignments/get-assignment-form'
import { AssignmentForm } from '@/ui/assignments/assignment-form'
import { Confirm } from '@/ui/components/confirm'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { editAssignment, removeAssignment } from '../../actions'

async function EditAssignmentPage({ params }: RouteProps<'course' | 'assignment'>): Promise<ReactNode> {
  const t = await getTranslations('assignment.form')
  const ref = await params
  const assignment = await load(getAssignmentForm, ref)
  const { title } = assignment.values
  const setting = await loadAssignmentForm(ref.course)
  return (
    <Page width="text">
      <PageHeader
        title={t('editTitle')}
        back={{ href: paths.assignment(ref.course, ref.assignment), label: title }}
        actions={
          <Confirm
            label={t('delete')}
            title={t('deleteQuestion', { title })}
            action={removeAssignment}
            values={{ ...ref }}
          >
            <p>{t('deleteText')}</p>
          </Confirm>
        }
      />
      <AssignmentForm {...setting} action={editAssignment} assignment={assignment} />
    </Page>
  )
}

export default withMessages(['assignment.exercises', 'assignment.form'], EditAssignmentPage)
