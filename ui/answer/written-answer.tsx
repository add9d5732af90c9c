import type { ReactNode } from 'react'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { OwnAnswer } from '@/server/coursework/submissions/answers'
import { ButtonLink } from '@/ui/components/button'
import { Markdown } from '@/ui/components/markdown'
import { getTranslations } from '@/ui/i18n/translate'
import { reviewPaths } from '@/ui/review/places'
import { AnswerEditor } from './answer-editor'

interface WrittenAnswerProps {
  place: ExerciseRef
  beside?: boolean
  /** On an item that has no code. */
  alone?: boolean
  user: string
  answer: OwnAnswer
}

/** The browser refuses some files itself, in the words that the server would use. */
async function refusalTexts({ limits }: OwnAnswer): Promise<Record<string, string>> {
  const t = await getTranslations()
  const shared = [
    'file-empty',
    'file-damaged',
    'file-encrypted',
    'file-heic',
    'file-too-large',
    'file-type-unknown',
    'answer-too-large',
  ]
  return {
    ...Object.fromEntries(shared.map((code) => [code, t(`errors.${code}`)])),
    'too-many-pages': t('answer.uploads.tooManyPages', { limit: limits.pages }),
    'already-added': t('answer.uploads.alreadyAdded'),
    'upload-failed': t('answer.uploads.notHandedIn'),
    'changed-elsewhere': t('answer.changedElsewhere'),
    unreadable: t('answer.uploads.unreadable'),
  }
}

/** An exercise's question with the actor's answer. It saves by itself, on its own page or `beside` the code. */
export async function WrittenAnswer({
  place,
  beside,
  alone = false,
  user,
  answer,
}: WrittenAnswerProps): Promise<ReactNode> {
  const t = await getTranslations('answer')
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
      <AnswerEditor
        key={`${user} ${Object.values(place)}`}
        user={user}
        place={place}
        initial={answer}
        pagesFirst={alone}
        refusals={await refusalTexts(answer)}
      />
    </div>
  )
}
