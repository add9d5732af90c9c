import '@fontsource-variable/inter'
import '@fontsource-variable/jetbrains-mono'
import '@fontsource-variable/source-serif-4'
import '@fontsource-variable/source-serif-4/wght-italic.css'
import './globals.css'
import { cookies } from 'next/headers'
import type { ReactNode } from 'react'
import { getLocale, messagesFor } from './lib/i18n'
import { THEME_COOKIE, themes } from './lib/preferences'
import { currentActor } from './lib/session'
import { Header } from './shell/header'
import { Providers } from './shell/providers'

export const dynamic = 'force-dynamic'

export default async function RootLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const chosen = (await cookies()).get(THEME_COOKIE)?.value
  const locale = await getLocale()
  return (
    <html lang={locale} data-theme={themes.find((theme) => theme === chosen) ?? 'system'}>
      <body className="flex min-h-dvh flex-col">
        <Providers locale={locale} messages={messagesFor(locale)}>
          <Header actor={await currentActor()} />
          {children}
        </Providers>
      </body>
    </html>
  )
}
