'use server'

import { z } from 'zod'
import { action } from '@/app/_lib/action'
import { discardUpload, sendArchive, sendRepository } from '@/server/coursework/packs/uploads/send-pack'
import { installUploadFromForm, takeOwnAwayFromForm } from '@/server/grades/edits/pack-edits'
import { confirmation } from '@/server/grades/preview/confirm-change'

const inCourse = z.object({ course: z.string() })

export const upload = action(inCourse.extend({ file: z.file() }), (ctx, actor, { course, file }) =>
  sendArchive(ctx, actor, { course, name: file.name, read: async () => Buffer.from(await file.arrayBuffer()) }),
)

export const fetchFromGit = action(inCourse.extend({ url: z.string() }), sendRepository)

export const install = action(confirmation.extend({ course: z.string(), id: z.string() }), installUploadFromForm)

export const discard = action(inCourse.extend({ id: z.string() }), discardUpload)

export const takeAway = action(confirmation.extend({ course: z.string(), pack: z.string() }), takeOwnAwayFromForm)
