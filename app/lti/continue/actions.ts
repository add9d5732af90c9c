'use server'

import { redirect } from 'next/navigation'
import { z } from 'zod'
import { action, field, publicAction } from '@/app/_lib/action'
import { continuePath, cookieJar, proceed } from '@/app/_lib/lti-answer'
import { currentActor } from '@/app/_lib/session'
import type { Context } from '@/server/base/context'
import { connectAccount } from '@/server/campus/lti/account'
import { answerDeepLink } from '@/server/campus/lti/deep-link'
import { resumeLaunch, type Launch } from '@/server/campus/lti/launch'
import { createLinkedCourse, linkCourse } from '@/server/campus/lti/link-course'
import { signOut } from '@/server/people/accounts/sessions'

const ofLaunch = z.object({ launch: z.string() })

async function resume(ctx: Context, input: { launch: string }): Promise<Launch> {
  return resumeLaunch(ctx, input.launch, await cookieJar())
}

export const goOn = publicAction(ofLaunch.extend({ separate: field.checkbox }), async (ctx, input) => {
  const launch = await resume(ctx, input)
  redirect(await proceed(ctx, await currentActor(), launch, input.separate))
})

export const signInFirst = publicAction(ofLaunch, async (ctx, input) => {
  const launch = await resume(ctx, input)
  const actor = await currentActor()
  if (actor) await signOut(ctx, actor)
  redirect(`/sign-in?next=${encodeURIComponent(continuePath(launch))}`)
})

export const connect = action(ofLaunch, async (ctx, actor, input) => {
  const launch = await resume(ctx, input)
  await connectAccount(ctx, actor, launch)
  redirect(await proceed(ctx, actor, launch))
})

export const linkNewCourse = action(
  ofLaunch.extend({ title: z.string(), slug: z.string(), timeZone: z.string() }),
  async (ctx, actor, input) => {
    const launch = await resume(ctx, input)
    await createLinkedCourse(ctx, actor, launch, { ...input, timeZone: input.timeZone || undefined })
    redirect(await proceed(ctx, actor, launch))
  },
)

export const linkOwnCourse = action(ofLaunch.extend({ course: z.string() }), async (ctx, actor, input) => {
  const launch = await resume(ctx, input)
  await linkCourse(ctx, actor, launch, input.course)
  redirect(await proceed(ctx, actor, launch))
})

export const chooseLink = action(ofLaunch.extend({ assignment: field.textOrNull }), async (ctx, actor, input) =>
  answerDeepLink(ctx, actor, await resume(ctx, input), input.assignment),
)
