'use server'

import { redirect } from 'next/navigation'
import { z } from 'zod'
import { action } from '@/app/_lib/action'
import { localPath } from '@/app/_lib/security'
import { leave, refusalUrl } from '@/app/_lib/sign-on-travel'
import { SignOnRefusal } from '@/server/campus/sign-on/refusal'
import { startConnecting } from '@/server/campus/sign-on/start-sign-on'

export const connect = action(z.object({ next: z.string().transform(localPath) }), async (ctx, actor, input) => {
  const url = await startConnecting(ctx, actor, input).then(
    (departure) => leave(ctx, departure),
    (error) => (error instanceof SignOnRefusal ? refusalUrl(ctx, error, input.next) : Promise.reject(error)),
  )
  redirect(url)
})
