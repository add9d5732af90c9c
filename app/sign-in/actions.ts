'use server'

import { cookies } from 'next/headers'
import { redirect } from 'next/navigation'
import { z } from 'zod'
import { sessionCookie } from '@/server/accounts/sessions'
import { redeemSignInLink } from '@/server/accounts/sign-in-links'
import { signInWithPassword } from '@/server/accounts/sign-in-with-password'
import { publicAction } from '../lib/action'
import { localPath } from '../lib/security'

export const signIn = publicAction(
  z.object({ email: z.string(), password: z.string(), next: z.string().optional() }),
  async (ctx, { next, ...credentials }) => {
    const session = await signInWithPassword(ctx, credentials)
    ;(await cookies()).set(sessionCookie(ctx, session))
    redirect(localPath(next))
  },
)

export const signInByLink = publicAction(z.object({ token: z.string() }), async (ctx, { token }) => {
  const session = await redeemSignInLink(ctx, token)
  ;(await cookies()).set(sessionCookie(ctx, session))
  redirect('/')
})
