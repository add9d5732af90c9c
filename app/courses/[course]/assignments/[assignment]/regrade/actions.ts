'use server'

import { z } from 'zod'
import { action } from '@/app/_lib/action'
import { assignmentRef } from '@/server/coursework/assignments/find-assignment'
import { applyRegrade } from '@/server/grades/regrade/apply-regrade'
import { discardRegrade } from '@/server/grades/regrade/discard-regrade'
import { startRegrade } from '@/server/grades/regrade/start-regrade'

const regrade = assignmentRef.extend({ id: z.string() })

export const start = action(assignmentRef, startRegrade)
export const apply = action(regrade, applyRegrade)
export const discard = action(regrade, discardRegrade)
