import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { getCategories } from '@/server/coursework/categories/grading-rules'
import { categoryValues } from '@/server/grades/edits/category-edits'
import { getCourse } from '@/server/people/courses/get-course'
import { CategoryFields } from '@/ui/categories/category-fields'
import { ScaleFields } from '@/ui/categories/scale-fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { editCategories } from '../actions'

async function CategoriesPage({ params }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations()
  const course = await load(getCourse, await params)
  if (course.role !== 'instructor') notFound()
  const settings = await load(getCategories, { course: course.slug })
  return (
    <Page width="text">
      <PageHeader
        title={t('categories.title')}
        description={t('categories.description')}
        back={{ href: `${paths.course(course.slug)}/settings`, label: t('course.settings.title') }}
      />
      <Form
        action={editCategories}
        values={{ course: course.slug }}
        saved={categoryValues(settings)}
        success={t('course.settings.saved')}
      >
        <CategoryFields stored={settings.categories} assignments={settings.assignments} />
        <ScaleFields stored={settings.scale} />
        <SubmitButton>{t('common.save')}</SubmitButton>
      </Form>
    </Page>
  )
}

export default withMessages(['categories.form'], CategoriesPage)
