import '@fontsource-variable/inter'
import '@fontsource-variable/jetbrains-mono'
import '@fontsource-variable/source-serif-4'
import '@fontsource-variable/source-serif-4/wght-italic.css'
import '@/ui/styles/globals.css'
import { cookies } from 'next/headers'
import type { ReactNode } from 'react'
import { getLocale, messagesFor } from '@/app/_lib/i18n'
import { currentActor } from '@/app/_lib/session'
import { leave } from '@/app/shell/actions'
import { pickMessages, SHARED_MESSAGES } from '@/ui/i18n/messages'
import { THEME_COOKIE, themes } from '@/ui/lib/preferences'
import { FreshAfterBack } from '@/ui/shell/fresh-after-back'
import { Header } from '@/ui/shell/header'
import { Providers } from '@/ui/shell/providers'

export const dynamic = 'force-dynamic'

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const chosen = (await cookies()).get(THEME_COOKIE)?.value
  const locale = await getLocale()
  const actor = await currentActor()
  return (
    <html lang={locale} data-theme={themes.find((theme) => theme === chosen) ?? 'system'}>
      <body className="flex min-h-dvh flex-col">
        <Providers locale={locale} messages={pickMessages(messagesFor(locale), SHARED_MESSAGES)} user={actor?.id}>
          <Header actor={actor} leave={leave} />
          <FreshAfterBack>{children}</FreshAfterBack>
        </Providers>
      </body>
    </html>
  )
}
