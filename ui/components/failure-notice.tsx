'use client'

import { createContext, use, useEffect, useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { signedInUser } from '@/ui/lib/connection'
import type { Failure } from '@/ui/lib/result'
import { Notice } from './notice'

const LOOK_EVERY_MS = 4000

/** The id of the user whom the page was rendered for. */
export const PageUser = createContext<string | undefined>(undefined)

/** Whether the page's user, who was signed out at this failure, has since signed in elsewhere. */
function useSignedInAgain(failure: Failure): boolean {
  const user = use(PageUser)
  const [mended, setMended] = useState<Failure>()
  const waiting = failure.code === 'unauthenticated' && mended !== failure
  useEffect(() => {
    if (!waiting) return
    async function look(): Promise<void> {
      const now = document.hidden ? undefined : await signedInUser()
      if (now && now === (user ?? now)) setMended(failure)
    }
    const timer = setInterval(look, LOOK_EVERY_MS)
    addEventListener('focus', look)
    return () => {
      clearInterval(timer)
      removeEventListener('focus', look)
    }
  }, [waiting, failure, user])
  return mended === failure
}

/** Why a form or a page's own request failed. */
export function FailureNotice({ failure, actions }: { failure: Failure; actions?: ReactNode }): ReactNode {
  const t = useTranslations()
  if (useSignedInAgain(failure)) return <Notice actions={actions}>{t('common.signedInAgain')}</Notice>
  return (
    <Notice tone="bad" actions={actions}>
      {failure.message || t('errors.offline')}{' '}
      {failure.code === 'unauthenticated' && (
        // In a new tab, so that this one keeps what was typed.
        <a href="/sign-in" target="_blank" className="link">
          {t('common.signInElsewhere')}
        </a>
      )}
    </Notice>
  )
}
