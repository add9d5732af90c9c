'use client'

import { useMemo, type ReactNode } from 'react'
import { IntlProvider, useLocale, useMessages } from 'use-intl'
import { overlay, type Messages } from './messages'

/** Adds a page's own messages to those that the root layout has sent. */
export function PageMessages({ messages, children }: { messages: Messages; children: ReactNode }): ReactNode {
  const locale = useLocale()
  const shared = useMessages()
  const all = useMemo(() => overlay(shared, messages), [shared, messages])
  return (
    <IntlProvider locale={locale} messages={all} timeZone="UTC">
      {children}
    </IntlProvider>
  )
}
