'use client'

import { useEffect, type ReactNode } from 'react'
import { IntlProvider } from 'use-intl'
import type { Messages } from '@/ui/i18n/messages'

export function Providers({
  locale,
  messages,
  children,
}: {
  locale: string
  messages: Messages
  children: ReactNode
}): ReactNode {
  // Browser tests wait for this before they click.
  useEffect(() => document.body.setAttribute('data-hydrated', ''), [])
  return (
    <IntlProvider locale={locale} messages={messages} timeZone="UTC">
      {children}
    </IntlProvider>
  )
}
