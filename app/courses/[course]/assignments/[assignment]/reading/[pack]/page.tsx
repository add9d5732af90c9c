import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { Markdown } from '@/app/components/markdown'
import { Page, PageHeader } from '@/app/components/page-frame'
import { getLocalizer, languageOf } from '@/app/lib/i18n'
import { paths, type RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { getAssignment } from '@/server/assignments/get-assignment'
import { getExercise } from '@/server/assignments/get-exercise'

export default async function ReadingPage({
  params,
}: RouteProps<'course' | 'assignment' | 'pack'>): Promise<ReactNode> {
  const localize = await getLocalizer()
  const { pack: packId, ...ref } = await params
  const assignment = await load(getAssignment, ref)
  const exercise = assignment.exercises.find(({ id }) => id.startsWith(`${packId}/`)) ?? notFound()
  const { pack } = await load(getExercise, { ...ref, exercise: exercise.id })
  if (!pack.reading) notFound()
  return (
    <Page width="text">
      <PageHeader
        title={localize(pack.title)}
        back={{ href: paths.assignment(ref.course, ref.assignment), label: assignment.title }}
      />
      <Markdown lang={await languageOf(pack.reading)}>{localize(pack.reading).replace(/^\s*# .*/, '')}</Markdown>
    </Page>
  )
}
