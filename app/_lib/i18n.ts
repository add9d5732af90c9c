import { cookies, headers } from 'next/headers'
import { cache } from 'react'
import type { Locale } from '@/grader/message'
import { isOutage } from '@/server/base/database/outage'
import { setLocaleSource } from '@/ui/i18n/translate'
import { chooseLocale, LOCALE_COOKIE } from '@/ui/lib/preferences'
import { currentActor } from './session'

export const getLocale = cache(async (): Promise<Locale> => {
  // With the database away, that very news must still be translated.
  const actor = await currentActor().catch((error) => (isOutage(error) ? null : Promise.reject(error)))
  const choices = [actor?.locale, (await cookies()).get(LOCALE_COOKIE)?.value]
  return chooseLocale(choices, (await headers()).get('accept-language'))
})

setLocaleSource(getLocale)

// Routes take these from here, so that the source is set before anything is translated.
export { getLocalizer, getTranslations, languageOf, messagesFor, reportCatalogue } from '@/ui/i18n/translate'
