import type { ReactNode } from 'react'
import { loadAssignmentForm } from '@/app/_lib/assignment-form'
import { getTranslations } from '@/app/_lib/i18n'
import { withMessages } from '@/app/_lib/with-messages'
import { AssignmentForm } from '@/ui/assignments/assignment-form'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { addAssignment } from '../actions'

async function NewAssignmentPage({ params }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('assignment')
  const { course } = await params
  const setting = await loadAssignmentForm(course)
  return (
    <Page width="text">
      <PageHeader title={t('form.newTitle')} back={{ href: paths.course(course), label: t('all') }} />
      <AssignmentForm {...setting} action={addAssignment} />
    </Page>
  )
}

export default withMessages(['assignment.exercises', 'assignment.form'], NewAssignmentPage)
