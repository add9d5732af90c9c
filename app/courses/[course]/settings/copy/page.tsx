import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load, requireActor } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { toCourseTime } from '@/server/base/time'
import { getFirstDate } from '@/server/people/courses/copy-course'
import { getCourse } from '@/server/people/courses/get-course'
import { Card } from '@/ui/components/card'
import { Form, SubmitButton } from '@/ui/components/form'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { TitleFields } from '@/ui/components/title-fields'
import { ShiftField } from '@/ui/course/shift-field'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { copyToNewTerm } from '../actions'

async function CopyCoursePage({ params }: RouteProps<'course'>): Promise<ReactNode> {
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

export default withMessages(['course.copy'], CopyCoursePage)
