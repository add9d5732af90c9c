import { cookies, headers } from 'next/headers'
import { notFound, redirect } from 'next/navigation'
import { cache } from 'react'
import type { Locale } from '@/grader/message'
import { getContext, type Context } from '@/server/base/context'
import { isOutage } from '@/server/base/database/outage'
import { AppError } from '@/server/base/errors'
import type { Actor } from '@/server/people/access'
import { chooseLocale, LOCALE_COOKIE } from '@/server/people/accounts/choose-locale'
import { authenticateSession, SESSION_COOKIE } from '@/server/people/accounts/sessions'
import { setLocaleSource } from '@/ui/i18n/translate'
import { PATH_HEADER } from './security'

export const currentActor = cache(async (): Promise<Actor | null> => {
  const token = (await cookies()).get(SESSION_COOKIE)?.value
  return authenticateSession(getContext(), token)
})

export const getLocale = cache(async (): Promise<Locale> => {
  // With the database away, that very news must still be translated.
  const actor = await currentActor().catch((error) => (isOutage(error) ? null : Promise.reject(error)))
  const choices = [actor?.locale, (await cookies()).get(LOCALE_COOKIE)?.value]
  return chooseLocale(choices, (await headers()).get('accept-language'))
})

setLocaleSource(getLocale)

/** Sends a visitor to sign in, and back here afterwards. */
export async function requireActor(): Promise<Actor> {
  const actor = await currentActor()
  if (actor) return actor
  const path = (await headers()).get(PATH_HEADER) ?? '/'
  redirect(path === '/' ? '/sign-in' : `/sign-in?next=${encodeURIComponent(path)}`)
}

/**
 * Calls a use case for a page: `await load(getCourse, { course })`. What the user may not see is a 404, exactly like
 * what does not exist. Every page loads for itself; a layout's check does not protect the pages under it.
 */
export async function load<Input extends unknown[], Data>(
  query: (ctx: Context, actor: Actor, ...input: Input) => Promise<Data>,
  ...input: Input
): Promise<Data> {
  const actor = await requireActor()
  try {
    return await query(getContext(), actor, ...input)
  } catch (error) {
    if (error instanceof AppError && ['not-found', 'forbidden', 'exam-not-started'].includes(error.code)) notFound()
    throw error
  }
}

/** For the page that a link opens: null when the link no longer works. */
export async function loadLink<Data>(
  inspect: (ctx: Context, secret: string) => Promise<Data>,
  secret: string,
): Promise<Data | null> {
  try {
    return await inspect(getContext(), secret)
  } catch (error) {
    if (error instanceof AppError && error.code === 'link-invalid') return null
    throw error
  }
}
