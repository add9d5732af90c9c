import type { ReactNode } from 'react'
import type { Launch } from '@/server/campus/lti/launch'
import { Card } from '@/ui/components/card'
import { SelectField, TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { TimeZoneField } from '@/ui/components/time-zone-field'
import { getTranslations } from '@/ui/i18n/translate'
import type { FormAction } from '@/ui/lib/result'
import { slugFrom } from '@/ui/lib/slug'

interface CourseStepProps {
  launch: Launch
  courses: { slug: string; title: string }[]
  /** The user may still put an existing account in the place of the one that the platform made. */
  mayConnect: boolean
  linkNewCourse: FormAction
  linkOwnCourse: FormAction
  signInFirst: FormAction
}

export async function CourseStep({
  launch,
  courses,
  mayConnect,
  linkNewCourse,
  linkOwnCourse,
  signInFirst,
}: CourseStepProps): Promise<ReactNode> {
  const t = await getTranslations('lti.course')
  const common = await getTranslations('common')
  const values = { launch: launch.id }
  const { title } = launch.message
  // Platforms' courses often share a title from one term to the next.
  const slug = `${slugFrom(title) || 'course'}-${launch.id.slice(0, 4)}`
  return (
    <>
      <Card title={t('newTitle')}>
        <Form action={linkNewCourse} values={values}>
          <TextField name="title" label={common('title')} defaultValue={title} required maxLength={200} />
          <TextField name="slug" label={common('slug')} hint={common('slugHint')} defaultValue={slug} required />
          <TimeZoneField zones={Intl.supportedValuesOf('timeZone')} />
          <SubmitButton>{t('create')}</SubmitButton>
        </Form>
      </Card>
      {courses.length > 0 && (
        <Card title={t('existingTitle')} description={t('existingText')}>
          <Form action={linkOwnCourse} values={values}>
            <SelectField
              name="course"
              label={t('which')}
              options={courses.map((course) => ({ value: course.slug, label: `${course.title} (${course.slug})` }))}
            />
            <SubmitButton variant="secondary">{t('link')}</SubmitButton>
          </Form>
        </Card>
      )}
      {courses.length === 0 && mayConnect && (
        <Card title={t('existingTitle')} description={t('signInText')}>
          <Form action={signInFirst} values={values}>
            <SubmitButton variant="secondary">{t('signIn')}</SubmitButton>
          </Form>
        </Card>
      )}
    </>
  )
}
