import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { getLocalizer, languageOf } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { getAssignment } from '@/server/grades/overview/get-assignment'
import { getExercise } from '@/server/grades/overview/get-exercise'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { Reading } from '@/ui/workbench/reading'

export default async function ReadingPage({
  params,
}: RouteProps<'course' | 'assignment' | 'pack'>): Promise<ReactNode> {
  const localize = await getLocalizer()
  const { pack: packId, ...ref } = await params
  const assignment = await load(getAssignment, ref)
  const exercise =
    assignment.exercises.find(({ id, kind }) => kind === 'code' && id.startsWith(`${packId}/`)) ?? notFound()
  const { pack } = await load(getExercise, { ...ref, exercise: exercise.id })
  if (!pack.reading) notFound()
  return (
    <Page width="text">
      <PageHeader
        title={localize(pack.title)}
        back={{ href: paths.assignment(ref.course, ref.assignment), label: assignment.title }}
      />
      <Reading
        source={localize(pack.reading)}
        lang={await languageOf(pack.reading)}
        attachmentHref={paths.attachment(ref.course, ref.assignment, exercise.id)}
      />
    </Page>
  )
}
