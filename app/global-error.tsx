'use client'

import '@/ui/styles/globals.css'
import type { ReactNode } from 'react'
import { IntlProvider } from 'use-intl'
import shell from '@/messages/en/shell.json'
import ErrorPage from './error'

/** For when the layout itself fails, as it does without a database. The user's language is not known then. */
export default function GlobalError(props: { error: { digest?: string }; retry: () => void }): ReactNode {
  return (
    <html lang="en">
      <body>
        <IntlProvider locale="en" messages={{ shell }} timeZone="UTC">
          <ErrorPage {...props} />
        </IntlProvider>
      </body>
    </html>
  )
}
