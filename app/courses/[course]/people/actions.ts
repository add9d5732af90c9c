'use server'

import { z } from 'zod'
import { action, field } from '@/app/lib/action'
import { resetJoinLink } from '@/server/courses/join-links'

export const replaceJoinLink = action(z.object({ course: z.string(), enabled: field.checkbox }), resetJoinLink)
