import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { personFields } from '@/server/grades/outside-marks/guess-columns'
import { getAssignment } from '@/server/grades/overview/get-assignment'
import { getCourse } from '@/server/people/courses/get-course'
import { MAX_BYTES } from '@/server/people/rosters/limits'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { MarksImport } from '@/ui/marks-import/marks-import'
import { uploadMarks } from './actions'

async function ImportMarksPage({ params }: RouteProps<'course' | 'assignment'>): Promise<ReactNode> {
  const t = await getTranslations('marksImport')
  const ref = await params
  const course = await load(getCourse, ref)
  if (course.role === 'student') notFound()
  const assignment = await load(getAssignment, ref)
  return (
    <Page>
      <PageHeader
        title={t('title')}
        description={t('description')}
        back={{ href: paths.assignment(ref.course, ref.assignment), label: assignment.title }}
      />
      {assignment.exercises.some(({ rubric }) => rubric.length > 0) ? (
        <MarksImport
          course={course.slug}
          assignment={assignment.slug}
          maxBytes={MAX_BYTES}
          fields={personFields}
          action={uploadMarks}
        />
      ) : (
        <Notice>{t('noRubric')}</Notice>
      )}
    </Page>
  )
}

export default withMessages(
  [
    'errors.marks-too-large',
    'marksImport',
    'people.import.encoding',
    'people.import.fields',
    'people.import.more',
    'people.import.sheet',
  ],
  ImportMarksPage,
)
