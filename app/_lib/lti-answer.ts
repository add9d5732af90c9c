import { cookies } from 'next/headers'
import { getTranslations } from '@/app/_lib/i18n'
import { getContext, type Context } from '@/server/base/context'
import { enter } from '@/server/campus/lti/enter'
import type { Launch } from '@/server/campus/lti/launch'
import { launchCookie, type Jar } from '@/server/campus/lti/login'
import { LaunchRefusal } from '@/server/campus/lti/refusal'
import type { Actor } from '@/server/people/access'
import { sessionCookie } from '@/server/people/accounts/sessions'
import { paths } from '@/ui/lib/paths'
import { plainPage } from './lti-page'

export const continuePath = ({ id }: Launch): string => `/lti/continue?launch=${id}`

export async function cookieJar(): Promise<Jar> {
  const jar = await cookies()
  return (name) => jar.get(name)?.value
}

/** Takes the launch as far as it goes, and returns the path to go to. */
export async function proceed(ctx: Context, actor: Actor | null, launch: Launch, separate = false): Promise<string> {
  const { session, destination } = await enter(ctx, actor, launch, separate)
  const jar = await cookies()
  if (session) jar.set(sessionCookie(ctx, session))
  if (!destination) return continuePath(launch)
  jar.set({ ...launchCookie(ctx, launch.id), value: '', maxAge: 0 })
  const { course, assignment } = destination
  return assignment ? paths.assignment(course, assignment) : paths.course(course)
}

export function seeOther(location: string): Response {
  return new Response(null, { status: 303, headers: { location, 'cache-control': 'no-store' } })
}

type Answer = (ctx: Context, fields: Record<string, string>, request: Request) => Promise<Response>

/** A route that a platform sends a browser to, with a query or a form. */
export function platformRoute(answer: Answer): (request: Request) => Promise<Response> {
  return async (request) => {
    const form = request.method === 'POST' ? await request.formData().catch(() => []) : []
    const fields = [...new URL(request.url).searchParams, ...form].filter(([, value]) => typeof value === 'string')
    try {
      return await answer(getContext(), Object.fromEntries(fields) as Record<string, string>, request)
    } catch (error) {
      if (!(error instanceof LaunchRefusal)) throw error
      const { reason, detail } = error
      getContext().log.info({ reason, detail }, 'refused a launch')
      const t = await getTranslations('lti.refused')
      return plainPage({ status: 400, title: t('title'), text: t(reason), detail })
    }
  }
}
