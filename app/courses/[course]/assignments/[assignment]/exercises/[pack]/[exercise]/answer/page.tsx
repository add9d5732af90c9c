import type { ReactNode } from 'react'
import { getLocalizer, getTranslations } from '@/app/_lib/i18n'
import { load, requireActor } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { getOwnAnswer } from '@/server/coursework/submissions/answers'
import { getExercise } from '@/server/grades/overview/get-exercise'
import { WrittenAnswer } from '@/ui/answer/written-answer'
import { Deadline } from '@/ui/components/deadline'
import { Page, PageHeader } from '@/ui/components/page-frame'
import type { RouteProps } from '@/ui/lib/paths'
import { placeOf, reviewPaths, type PlaceParams } from '@/ui/review/places'

async function AnswerPage({ params }: RouteProps<PlaceParams>): Promise<ReactNode> {
  const t = await getTranslations('answer')
  const localize = await getLocalizer()
  const place = placeOf(await params)
  const { assignment } = await load(getExercise, place)
  const exercise = assignment.exercises.find(({ id }) => id === place.exercise)!
  const user = (await requireActor()).id
  return (
    <Page>
      <PageHeader
        title={t('title')}
        description={<Deadline assignment={assignment} />}
        back={{ href: reviewPaths.exercise(place), label: localize(exercise.title) }}
      />
      <WrittenAnswer place={place} user={user} answer={await load(getOwnAnswer, place)} />
    </Page>
  )
}

export default withMessages(['answer', 'documents', 'workbench.conflict', 'workbench.draft'], AnswerPage)
