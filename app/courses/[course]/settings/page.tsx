import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load, requireActor } from '@/app/_lib/session'
import { getCategories } from '@/server/coursework/categories/grading-rules'
import { courseValues } from '@/server/grades/edits/course-edits'
import { getCourse } from '@/server/people/courses/get-course'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { Confirm } from '@/ui/components/confirm'
import { TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { TimeZoneField } from '@/ui/components/time-zone-field'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { editCourse, removeSampleCourse, setArchived } from './actions'

export default async function SettingsPage({ params }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations()
  const course = await load(getCourse, await params)
  if (course.role !== 'instructor') notFound()
  const values = { course: course.slug }
  const { categories } = await load(getCategories, values)
  const weighted = categories.length > 0
  return (
    <Page width="text">
      <PageHeader title={t('course.settings.title')} />
      <Card>
        <Form action={editCourse} values={values} saved={courseValues(course)} success={t('course.settings.saved')}>
          <TextField name="title" label={t('common.title')} defaultValue={course.title} required maxLength={200} />
          <TimeZoneField zones={Intl.supportedValuesOf('timeZone')} defaultValue={course.timeZone} />
          <div className="grid gap-4 sm:grid-cols-2">
            {(['lateDayBudget', 'dropLowest'] as const).map((name) => (
              <TextField
                key={name}
                name={name}
                type="number"
                min={0}
                label={t(`course.settings.${name}`)}
                hint={t(weighted && name === 'dropLowest' ? 'categories.ownDrops' : `course.settings.${name}Hint`)}
                readOnly={weighted && name === 'dropLowest'}
                defaultValue={course[name]}
              />
            ))}
          </div>
          <SubmitButton>{t('common.save')}</SubmitButton>
        </Form>
      </Card>
      <Card
        title={t('categories.title')}
        description={
          weighted
            ? categories.map(({ name, weight }) => `${name} ${t('grades.number', { value: weight })}`).join(' · ')
            : t('categories.description')
        }
      >
        <div>
          <ButtonLink href={paths.categories(course.slug)} icon="sliders">
            {t('categories.open')}
          </ButtonLink>
        </div>
      </Card>
      <Card title={t('course.copy.title')} description={t('course.copy.description')}>
        {(await requireActor()).canCreateCourses ? (
          <div>
            <ButtonLink href={`${paths.course(course.slug)}/settings/copy`} icon="copy">
              {t('course.copy.submit')}
            </ButtonLink>
          </div>
        ) : (
          <p className="text-sm">{t('course.copy.needsRight')}</p>
        )}
      </Card>
      <Card
        title={t(course.archived ? 'course.archive.archived' : 'course.archive.title')}
        description={t('course.archive.text')}
      >
        <Form action={setArchived} values={{ ...values, archived: `${!course.archived}` }}>
          <SubmitButton variant="secondary">
            {t(course.archived ? 'course.archive.undo' : 'course.archive.submit')}
          </SubmitButton>
        </Form>
      </Card>
      {course.isSample && (
        <Card title={t('course.settings.sampleTitle')} description={t('course.settings.sampleText')}>
          <div>
            <Confirm
              label={t('course.settings.deleteSample')}
              title={t('course.settings.deleteQuestion')}
              action={removeSampleCourse}
              values={values}
            >
              <p>{t('course.settings.deleteText')}</p>
            </Confirm>
          </div>
        </Card>
      )}
    </Page>
  )
}
