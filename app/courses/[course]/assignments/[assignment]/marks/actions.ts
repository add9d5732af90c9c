'use server'

import { z } from 'zod'
import { action, field } from '@/app/_lib/action'
import { getTranslations } from '@/app/_lib/i18n'
import { assignmentRef } from '@/server/coursework/assignments/find-assignment'
import { importMarks } from '@/server/grades/outside-marks/import-marks'

export const uploadMarks = action(
  assignmentRef.extend({
    file: z.instanceof(Blob),
    encoding: z.string().optional(),
    sheet: z.string().optional(),
    columns: field.json(z.array(z.string()).max(500)).optional(),
    students: field.json(z.record(z.string(), z.string())).optional(),
    separator: z.enum(['decimal', 'thousands']).optional(),
    maximum: z.enum(['scale', 'keep']).optional(),
    round: field.checkbox,
    absentIsZero: field.checkbox,
    confirm: z.string().optional(),
  }),
  async (ctx, actor, input) => {
    const t = await getTranslations('marksImport')
    return importMarks(ctx, actor, { ...input, reason: t('reason') })
  },
)
