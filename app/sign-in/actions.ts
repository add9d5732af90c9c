'use server'

import { cookies, headers } from 'next/headers'
import { redirect } from 'next/navigation'
import { z } from 'zod'
import { action, publicAction } from '@/app/_lib/action'
import { localPath } from '@/app/_lib/security'
import { CLIENT_HEADER } from '@/server/operations/http/client-network'
import { DEVICE_COOKIE, deviceCookie } from '@/server/people/accounts/limit-sign-in'
import { sessionCookie } from '@/server/people/accounts/sessions'
import { addCourseByLink, redeemSignInLink } from '@/server/people/accounts/sign-in-links'
import { signInWithPassword } from '@/server/people/accounts/sign-in-with-password'
import { paths } from '@/ui/lib/paths'

export const signIn = publicAction(
  z.object({ email: z.string(), password: z.string(), next: z.string().optional() }),
  async (ctx, { next, ...credentials }) => {
    const jar = await cookies()
    const origin = { network: (await headers()).get(CLIENT_HEADER), device: jar.get(DEVICE_COOKIE)?.value }
    const session = await signInWithPassword(ctx, credentials, origin)
    jar.set(sessionCookie(ctx, session)).set(deviceCookie(ctx, session.device))
    redirect(localPath(next))
  },
)

export const signInByLink = publicAction(z.object({ token: z.string() }), async (ctx, { token }) => {
  const session = await redeemSignInLink(ctx, token)
  ;(await cookies()).set(sessionCookie(ctx, session))
  redirect('/')
})

export const openCourse = action(
  z.object({ token: z.string(), password: z.string().optional() }),
  async (ctx, actor, input) => {
    redirect(paths.course(await addCourseByLink(ctx, actor, input)))
  },
)
