import type { ReactNode } from 'react'
import type { Feedback } from '@/server/grades/review/get-feedback'
import { Card } from '@/ui/components/card'
import { Markdown } from '@/ui/components/markdown'
import { Time } from '@/ui/components/time'
import { getTranslations } from '@/ui/i18n/translate'
import { CommentedPages } from './commented-pages'
import type { CommentActions } from './comments'

interface ReviewedAnswersProps {
  feedback: Feedback
  actions: CommentActions
}

/** The version of the answer that was marked, and each other one that has comments. */
export async function ReviewedAnswers({ feedback, actions }: ReviewedAnswersProps): Promise<ReactNode> {
  const t = await getTranslations('review.feedback')
  const { markedAnswer, commentedAnswers } = feedback
  const otherTitle = t(markedAnswer ? 'otherAnswer' : 'commentedAnswer')
  return [...(markedAnswer ? [markedAnswer] : []), ...commentedAnswers].map((answer) => (
    <Card
      key={answer.id}
      title={answer === markedAnswer ? t('markedAnswer') : otherTitle}
      description={<Time value={answer.receivedAt} format="exact" />}
    >
      {answer.text.trim() && <Markdown>{answer.text}</Markdown>}
      <CommentedPages answer={answer} feedback={feedback} actions={actions} />
    </Card>
  ))
}
