import type { ReactNode } from 'react'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { WrittenItemView } from '@/server/grades/overview/get-written-item'
import { ButtonLink } from '@/ui/components/button'
import { Deadline } from '@/ui/components/deadline'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { getTranslations } from '@/ui/i18n/translate'
import { isMarked } from '@/ui/lib/is-marked'
import { paths } from '@/ui/lib/paths'
import { FeedbackLink } from '@/ui/review/feedback-link'
import { Marks } from '@/ui/review/marks'
import { reviewPaths } from '@/ui/review/places'
import { ScoreCard } from '@/ui/review/score-card'
import { WrittenAnswer } from './written-answer'

interface WrittenItemProps {
  place: ExerciseRef
  user: string
  view: WrittenItemView
  news: ReactNode
}

/** The page of written work that stands alone. One without a question is done on paper, and only shows its marks. */
export async function WrittenItem({ place, user, view, news }: WrittenItemProps): Promise<ReactNode> {
  const t = await getTranslations()
  const { title, assignment, answer, feedback, unread } = view
  const { course, score } = feedback
  const showsScore = isMarked(score) && !score.held
  return (
    <Page width={answer ? 'normal' : 'text'}>
      <PageHeader
        title={title}
        description={answer && <Deadline assignment={assignment} />}
        back={{ href: paths.assignment(place.course, place.assignment), label: assignment.title }}
        actions={
          course.role === 'student' ? (
            <FeedbackLink place={place} unread={unread} />
          ) : (
            <ButtonLink icon="edit" href={reviewPaths.queue(place)}>
              {t('review.queue.start')}
            </ButtonLink>
          )
        }
      />
      {news}
      {showsScore && <ScoreCard score={score} />}
      {answer && <WrittenAnswer place={place} alone user={user} answer={answer} />}
      {!answer && showsScore && <Marks feedback={feedback} />}
      {!answer && !showsScore && <Notice>{t('answer.onPaper')}</Notice>}
    </Page>
  )
}
