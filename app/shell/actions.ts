'use server'

import { cookies } from 'next/headers'
import { redirect } from 'next/navigation'
import { z } from 'zod'
import { publicAction } from '@/app/_lib/action'
import { currentActor } from '@/app/_lib/session'
import { locales } from '@/grader/message'
import { SESSION_COOKIE, signOut } from '@/server/people/accounts/sessions'
import { updateProfile } from '@/server/people/accounts/update-profile'
import { LOCALE_COOKIE } from '@/server/people/accounts/choose-locale'
import { PREFERENCE_SECONDS } from '@/ui/lib/preferences'

export const chooseLanguage = publicAction(z.object({ locale: z.enum(locales) }), async (ctx, { locale }) => {
  const actor = await currentActor()
  if (actor) await updateProfile(ctx, actor, { locale })
  ;(await cookies()).set(LOCALE_COOKIE, locale, { maxAge: PREFERENCE_SECONDS, sameSite: 'lax' })
})

export const leave = publicAction(z.object({}), async (ctx) => {
  const actor = await currentActor()
  if (actor) await signOut(ctx, actor)
  ;(await cookies()).delete(SESSION_COOKIE)
  redirect('/sign-in')
})
