import type { ReactNode } from 'react'
import type { AnswerView } from '@/server/coursework/submissions/answers'
import type { Feedback } from '@/server/grades/review/get-feedback'
import type { FormAction } from '@/ui/lib/result'
import { Comment, type CommentActions } from './comments'
import { PinnedPages } from './pins/pinned-pages'

interface CommentedPagesProps {
  answer: AnswerView
  feedback: Feedback
  actions: CommentActions
  /** For a marker. */
  pinComment?: FormAction
}

/** The pages of one version of an answer, with the comments that are pinned to them. */
export function CommentedPages({ answer, feedback, actions, pinComment }: CommentedPagesProps): ReactNode {
  if (answer.pages.length === 0) return null
  const course = feedback.course.slug
  const comments = feedback.comments.flatMap((comment) => {
    const { id, pin, submissionId } = comment
    if (!pin || submissionId !== answer.id) return []
    return { id, pin, content: <Comment course={course} comment={comment} actions={actions} /> }
  })
  return (
    <PinnedPages
      key={answer.id}
      submission={{ course, id: answer.id }}
      pages={answer.pages}
      comments={comments}
      pinComment={pinComment}
    />
  )
}
