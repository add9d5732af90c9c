'use server'

import { z } from 'zod'
import { action } from '@/app/lib/action'
import { assignmentRef } from '@/server/assignments/find-assignment'
import { applyRegrade } from '@/server/regrade/apply-regrade'
import { discardRegrade } from '@/server/regrade/discard-regrade'
import { startRegrade } from '@/server/regrade/start-regrade'

const regrade = assignmentRef.extend({ id: z.string() })

export const start = action(assignmentRef, startRegrade)
export const apply = action(regrade, applyRegrade)
export const discard = action(regrade, discardRegrade)
