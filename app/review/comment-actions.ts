import type { CommentActions } from '@/ui/review/comments'
import { rewordComment, withdrawComment } from './actions'

export const commentActions: CommentActions = { reword: rewordComment, withdraw: withdrawComment }
