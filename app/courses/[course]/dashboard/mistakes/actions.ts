'use server'

import { z } from 'zod'
import { action } from '@/app/_lib/action'
import { assignmentRef } from '@/server/coursework/assignments/find-assignment'
import { commentOnMistake } from '@/server/grades/dashboards/comment-on-mistake'

export const commentOnGroup = action(
  assignmentRef.extend({ section: z.string().optional(), mistake: z.string(), body: z.string() }),
  commentOnMistake,
)
