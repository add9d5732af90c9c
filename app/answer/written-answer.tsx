import type { ReactNode } from 'react'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import { getOwnAnswer } from '@/server/coursework/submissions/answers'
import { ButtonLink } from '../components/button'
import { Markdown } from '../components/markdown'
import { getTranslations } from '../lib/i18n'
import { load, requireActor } from '../lib/session'
import { reviewPaths } from '../review/places'
import { AnswerEditor } from './answer-editor'

/** An exercise's question with the actor's answer. It loads and saves by itself, on its own page or `beside` the code. */
export async function WrittenAnswer({ place, beside }: { place: ExerciseRef; beside?: boolean }): Promise<ReactNode> {
  const t = await getTranslations('answer')
  const answer = await load(getOwnAnswer, place)
  const user = (await requireActor()).id
  return (
    <div className="flex flex-col gap-4">
      <div className="flex flex-col gap-1.5">
        <div className="flex items-center justify-between gap-4">
          <h2 className="eyebrow">{t('question', { points: answer.points })}</h2>
          {beside && (
            <ButtonLink small variant="quiet" href={reviewPaths.answer(place)}>
              {t('wide')}
            </ButtonLink>
          )}
        </div>
        <Markdown>{answer.question}</Markdown>
      </div>
      <AnswerEditor key={`${user} ${Object.values(place)}`} user={user} place={place} initial={answer} />
    </div>
  )
}
