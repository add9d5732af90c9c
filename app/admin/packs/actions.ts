'use server'

import { z } from 'zod'
import { action } from '@/app/_lib/action'
import { AppError } from '@/server/base/errors'
import { installPack } from '@/server/coursework/packs/install-pack'
import type { Installation } from '@/ui/admin/install-form'

export const addPack = action(
  z.object({ course: z.string(), source: z.string() }),
  async (ctx, actor, input): Promise<Installation> => {
    try {
      return { pack: await installPack(ctx, actor, input) }
    } catch (error) {
      if (!(error instanceof AppError && ['pack-refused', 'pack-unreadable'].includes(error.code))) throw error
      return { problems: error.details.problems ?? [error.message] }
    }
  },
)
