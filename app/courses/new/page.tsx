import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { requireActor } from '@/app/_lib/session'
import { Card } from '@/ui/components/card'
import { Form, SubmitButton } from '@/ui/components/form'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { TimeZoneField } from '@/ui/components/time-zone-field'
import { TitleFields } from '@/ui/components/title-fields'
import { addCourse } from './actions'

export default async function NewCoursePage(): Promise<ReactNode> {
  const t = await getTranslations('course.create')
  if (!(await requireActor()).canCreateCourses) notFound()
  return (
    <Page width="text">
      <PageHeader title={t('title')} description={t('description')} />
      <Card>
        <Form action={addCourse}>
          <TitleFields />
          <TimeZoneField zones={Intl.supportedValuesOf('timeZone')} />
          <SubmitButton>{t('submit')}</SubmitButton>
        </Form>
      </Card>
    </Page>
  )
}
