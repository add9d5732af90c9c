'use server'

import { z } from 'zod'
import { action, field } from '@/app/_lib/action'
import { savedValues } from '@/server/base/changed-fields'
import { AppError } from '@/server/base/errors'
import { setOwnPackRules } from '@/server/coursework/packs/own-pack-rules'
import { installFromForm, takeAwayFromForm } from '@/server/grades/edits/pack-edits'
import { confirmation } from '@/server/grades/preview/confirm-change'
import type { Installation } from '@/ui/admin/install-form'

export const addPack = action(
  confirmation.extend({ course: z.string(), source: z.string() }),
  async (ctx, actor, input): Promise<Installation> => {
    try {
      return { pack: await installFromForm(ctx, actor, input) }
    } catch (error) {
      if (!(error instanceof AppError && ['pack-refused', 'pack-unreadable'].includes(error.code))) throw error
      return { problems: error.details.problems ?? [error.message] }
    }
  },
)

export const removePack = action(confirmation.extend({ course: z.string(), pack: z.string() }), takeAwayFromForm)

export const saveRules = action(savedValues.extend({ allowed: field.checkbox, gitHosts: z.string() }), setOwnPackRules)
