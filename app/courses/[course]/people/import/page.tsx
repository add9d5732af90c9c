import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { uploadRoster } from '@/app/courses/[course]/people/actions'
import { getCourse } from '@/server/people/courses/get-course'
import { columnFields } from '@/server/people/rosters/headers'
import { MAX_BYTES } from '@/server/people/rosters/limits'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { RosterImport } from '@/ui/roster-import/roster-import'

async function ImportPage({ params }: RouteProps<'course'>): Promise<ReactNode> {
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
      <RosterImport course={course.slug} maxBytes={MAX_BYTES} fields={columnFields} action={uploadRoster} />
    </Page>
  )
}

export default withMessages(['errors.roster-too-large', 'people'], ImportPage)
