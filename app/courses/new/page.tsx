import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { Card } from '@/app/components/card'
import { Form, SubmitButton } from '@/app/components/form'
import { Page, PageHeader } from '@/app/components/page-frame'
import { TimeZoneField } from '@/app/components/time-zone-field'
import { TitleFields } from '@/app/components/title-fields'
import { getTranslations } from '@/app/lib/i18n'
import { requireActor } from '@/app/lib/session'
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
