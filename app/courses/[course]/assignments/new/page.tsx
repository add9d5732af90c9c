import type { ReactNode } from 'react'
import { Page, PageHeader } from '@/app/components/page-frame'
import { getTranslations } from '@/app/lib/i18n'
import { paths, type RouteProps } from '@/app/lib/paths'
import { AssignmentForm } from '../assignment-form'

export default async function NewAssignmentPage({ params }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('assignment')
  const { course } = await params
  return (
    <Page width="text">
      <PageHeader title={t('form.newTitle')} back={{ href: paths.course(course), label: t('all') }} />
      <AssignmentForm course={course} />
    </Page>
  )
}
