'use server'

import { cookies } from 'next/headers'
import { redirect } from 'next/navigation'
import { z } from 'zod'
import { publicAction } from '@/app/_lib/action'
import { getLocale } from '@/app/_lib/i18n'
import { requestPasswordReset, resetPassword } from '@/server/people/accounts/reset-password'
import { sessionCookie } from '@/server/people/accounts/sessions'

export const askForReset = publicAction(z.object({ email: z.string() }), async (ctx, { email }) => {
  requestPasswordReset(ctx, { email, locale: await getLocale() })
})

export const choosePassword = publicAction(
  z.object({ token: z.string(), password: z.string() }),
  async (ctx, input) => {
    const session = await resetPassword(ctx, input)
    ;(await cookies()).set(sessionCookie(ctx, session))
    redirect('/')
  },
)
