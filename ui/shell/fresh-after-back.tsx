'use client'

import { useRouter } from 'next/navigation'
import { Fragment, useEffect, useRef, useState, useTransition, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Notice } from '@/ui/components/notice'
import { serverAnswers } from '@/ui/lib/connection'

const ASK_AGAIN_MS = 3000

/**
 * Back and Forward show a page as it was first rendered. This renders it again, and says that it is out of date for as
 * long as the server does not answer.
 */
export function FreshAfterBack({ children }: { children: ReactNode }): ReactNode {
  const t = useTranslations('shell')
  const router = useRouter()
  const [age, setAge] = useState<'current' | 'checking' | 'stale'>('current')
  const [generation, setGeneration] = useState(0)
  const [refreshing, startTransition] = useTransition()
  const requested = useRef(false)
  const touchedForms = useRef(new WeakSet<Element>())

  useEffect(() => {
    const page = new AbortController()
    const options = { signal: page.signal, capture: true }
    let timer: ReturnType<typeof setTimeout> | undefined
    let waiting = false

    async function renew(): Promise<void> {
      clearTimeout(timer)
      const answers = await serverAnswers()
      if (!waiting) return
      if (answers) {
        waiting = false
        requested.current = true
        startTransition(() => router.refresh())
      } else {
        setAge('stale')
        clearTimeout(timer)
        timer = setTimeout(renew, ASK_AGAIN_MS)
      }
    }
    function returned(): void {
      waiting = true
      setAge('checking')
      void renew()
    }
    function touched({ target }: Event): void {
      const form = target instanceof Element && target.closest('form')
      if (form) touchedForms.current.add(form)
    }

    // A link to an anchor fires `popstate` too, but with no state.
    addEventListener('popstate', ({ state }) => state && returned(), options)
    addEventListener('pageshow', ({ persisted }) => persisted && returned(), options)
    addEventListener('online', () => waiting && renew(), options)
    addEventListener('input', touched, options)
    addEventListener('click', touched, options)
    return () => {
      page.abort()
      clearTimeout(timer)
    }
  }, [router])

  useEffect(() => {
    if (refreshing || !requested.current) return
    requested.current = false
    setAge('current')
    // Fields keep the values that they started with, so a page with forms starts afresh, unless one is in use.
    const forms = [...document.querySelectorAll('main form')]
    const inUse = forms.some((form) => touchedForms.current.has(form)) || document.querySelector('dialog[open]')
    if (!inUse && document.querySelector('main form[action]')) setGeneration((count) => count + 1)
  }, [refreshing])

  return (
    <>
      <div data-page={age} className="contents">
        {age === 'checking' && (
          <span className="fixed inset-x-0 top-0 z-50 h-0.5 origin-left animate-progress bg-accent" />
        )}
        {age === 'stale' && (
          <div className="sticky top-0 z-30 bg-surface *:rounded-none">
            <Notice tone="warn">{t('stale')}</Notice>
          </div>
        )}
      </div>
      <Fragment key={generation}>{children}</Fragment>
    </>
  )
}
