import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { Card } from '@/app/components/card'
import { Form, SubmitButton } from '@/app/components/form'
import { Page, PageHeader } from '@/app/components/page-frame'
import { TitleFields } from '@/app/components/title-fields'
import { getTranslations } from '@/app/lib/i18n'
import { paths, type RouteProps } from '@/app/lib/paths'
import { load, requireActor } from '@/app/lib/session'
import { getFirstDate } from '@/server/people/courses/copy-course'
import { getCourse } from '@/server/people/courses/get-course'
import { toCourseTime } from '@/server/base/time'
import { copyToNewTerm } from '../actions'
import { ShiftField } from './shift-field'

export default async function CopyCoursePage({ params }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('course')
  const { course } = await params
  const first = await load(getFirstDate, { course })
  const { timeZone } = await load(getCourse, { course })
  if (!(await requireActor()).canCreateCourses) notFound()
  return (
    <Page width="text">
      <PageHeader
        title={t('copy.title')}
        description={t('copy.description')}
        back={{ href: `${paths.course(course)}/settings`, label: t('settings.title') }}
      />
      <Card>
        <Form action={copyToNewTerm} values={{ course }}>
          <TitleFields />
          {first && <ShiftField first={toCourseTime(first, timeZone).slice(0, 10)} />}
          <SubmitButton>{t('copy.submit')}</SubmitButton>
        </Form>
      </Card>
    </Page>
  )
}
