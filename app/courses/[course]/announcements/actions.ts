'use server'

import { z } from 'zod'
import { action } from '@/app/_lib/action'
import { announce, removeAnnouncement } from '@/server/coursework/announcements/announcements'

const board = z.object({ course: z.string(), assignment: z.string().optional() })

export const postAnnouncement = action(board.extend({ body: z.string() }), announce)

export const deleteAnnouncement = action(board.extend({ id: z.string() }), removeAnnouncement)
