import { cookies } from 'next/headers'
import { platformRoute, seeOther } from '@/app/_lib/lti-answer'
import { newWindowPage } from '@/app/_lib/lti-page'
import { launchCookie, startLogin } from '@/server/campus/lti/login'

export const GET = platformRoute(async (ctx, fields, request) => {
  const { id, url } = await startLogin(ctx, fields)
  if (request.headers.get('sec-fetch-dest')?.endsWith('frame')) {
    return newWindowPage('open', { method: 'post', action: '/lti/login', fields })
  }
  ;(await cookies()).set(launchCookie(ctx, id))
  return seeOther(url)
})

export const POST = GET
