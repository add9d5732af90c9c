'use server'

import { cookies, headers } from 'next/headers'
import { redirect } from 'next/navigation'
import { z } from 'zod'
import { action, publicAction } from '@/app/_lib/action'
import { CLIENT_HEADER } from '@/server/operations/http/client-network'
import { sessionCookie } from '@/server/people/accounts/sessions'
import { joinCourse } from '@/server/people/courses/join-course'
import { signUpAndJoin } from '@/server/people/courses/sign-up-and-join'
import { paths } from '@/ui/lib/paths'

export const join = action(z.object({ code: z.string() }), async (ctx, actor, input) => {
  const course = await joinCourse(ctx, actor, input)
  redirect(paths.course(course.slug))
})

export const signUp = publicAction(
  z.object({ code: z.string(), name: z.string(), email: z.string(), password: z.string() }),
  async (ctx, input) => {
    const { session, course } = await signUpAndJoin(ctx, input, { network: (await headers()).get(CLIENT_HEADER) })
    ;(await cookies()).set(sessionCookie(ctx, session))
    redirect(paths.course(course.slug))
  },
)
