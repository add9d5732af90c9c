import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { Page, PageHeader } from '@/app/components/page-frame'
import { getTranslations } from '@/app/lib/i18n'
import { paths, type RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { getCourse } from '@/server/people/courses/get-course'
import { columnFields } from '@/server/people/rosters/headers'
import { MAX_BYTES } from '@/server/people/rosters/limits'
import { RosterImport } from './roster-import'

export default async function ImportPage({ params }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('people')
  const course = await load(getCourse, await params)
  if (course.role !== 'instructor') notFound()
  return (
    <Page>
      <PageHeader
        title={t('import.title')}
        description={t('import.description')}
        back={{ href: `${paths.course(course.slug)}/people`, label: t('title') }}
      />
      <RosterImport course={course.slug} maxBytes={MAX_BYTES} fields={columnFields} />
    </Page>
  )
}
