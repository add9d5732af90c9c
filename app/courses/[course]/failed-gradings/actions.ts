'use server'

import { z } from 'zod'
import { action } from '@/app/_lib/action'
import { retryPlatformErrors } from '@/server/coursework/submissions/platform-errors'

export const gradeAgain = action(z.object({ course: z.string(), id: z.string().optional() }), retryPlatformErrors)
