import { getTranslations } from '@/app/_lib/i18n'
import { cookieJar, platformRoute, proceed, seeOther } from '@/app/_lib/lti-answer'
import { plainPage } from '@/app/_lib/lti-page'
import { currentActor } from '@/app/_lib/session'
import { acceptLaunch } from '@/server/campus/lti/launch'
import { LaunchRefusal } from '@/server/campus/lti/refusal'

/** A browser sends our cookies with no post from another site, so a page of ours posts the same again. */
async function postAgain({ state = '', id_token = '', error = '' }: Record<string, string>): Promise<Response> {
  const t = await getTranslations('lti')
  const fields = { state, id_token, error, again: 'yes' }
  return plainPage({
    title: t('opening.title'),
    text: t('opening.text'),
    form: { method: 'post', action: '/lti/launch', fields, label: t('continue') },
    script: 'document.forms[0].submit()',
  })
}

export const POST = platformRoute(async (ctx, fields, { headers }) => {
  try {
    const launch = await acceptLaunch(ctx, fields, await cookieJar())
    return seeOther(await proceed(ctx, await currentActor(), launch))
  } catch (error) {
    const noCookie = error instanceof LaunchRefusal && error.reason === 'browser'
    if (noCookie && !fields.again && headers.has('origin')) return postAgain(fields)
    throw error
  }
})

export const GET = platformRoute(() => Promise.reject(new LaunchRefusal('state')))
