'use client'

import { useEffect, type ReactNode } from 'react'
import { IntlProvider } from 'use-intl'
import { PageUser } from '@/ui/components/failure-notice'
import type { Messages } from '@/ui/i18n/messages'

export function Providers({
  locale,
  messages,
  user,
  children,
}: {
  locale: string
  messages: Messages
  user?: string
  children: ReactNode
}): ReactNode {
  // Browser tests wait for this before they click.
  useEffect(() => document.body.setAttribute('data-hydrated', ''), [])
  return (
    <IntlProvider locale={locale} messages={messages} timeZone="UTC">
      <PageUser value={user}>{children}</PageUser>
    </IntlProvider>
  )
}
