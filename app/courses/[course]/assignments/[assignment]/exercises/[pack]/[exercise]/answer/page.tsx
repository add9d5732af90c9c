import type { ReactNode } from 'react'
import { WrittenAnswer } from '@/app/answer/written-answer'
import { Deadline } from '@/app/components/deadline'
import { Page, PageHeader } from '@/app/components/page-frame'
import { getLocalizer, getTranslations } from '@/app/lib/i18n'
import type { RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { placeOf, reviewPaths, type PlaceParams } from '@/app/review/places'
import { getExercise } from '@/server/grades/overview/get-exercise'

export default async function AnswerPage({ params }: RouteProps<PlaceParams>): Promise<ReactNode> {
  const t = await getTranslations('answer')
  const localize = await getLocalizer()
  const place = placeOf(await params)
  const { assignment } = await load(getExercise, place)
  const exercise = assignment.exercises.find(({ id }) => id === place.exercise)!
  return (
    <Page>
      <PageHeader
        title={t('title')}
        description={<Deadline assignment={assignment} />}
        back={{ href: reviewPaths.exercise(place), label: localize(exercise.title) }}
      />
      <WrittenAnswer place={place} />
    </Page>
  )
}
