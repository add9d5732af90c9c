import type { ReactNode } from 'react'
import { pickMessages } from '@/ui/i18n/messages'
import { PageMessages } from '@/ui/i18n/page-messages'
import { getLocale, messagesFor } from './i18n'

/**
 * Sends the browser the messages that a page's client components use, beyond `SHARED_MESSAGES`. A name is a namespace
 * or a part of one. `tests/unit/page-messages.test.ts` says which names a page lacks, and which it does not need.
 */
export function withMessages<Props extends object>(
  names: string[],
  Page: (props: Props) => Promise<ReactNode>,
): (props: Props) => Promise<ReactNode> {
  return async function PageWithMessages(props) {
    return (
      <PageMessages messages={pickMessages(messagesFor(await getLocale()), names)}>
        <Page {...props} />
      </PageMessages>
    )
  }
}
