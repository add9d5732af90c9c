'use client'

import { useRouter } from 'next/navigation'
import { useEffect, useTransition, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Notice } from '@/ui/components/notice'

const ASK_AGAIN_MS = 1000

/** Asks for the page again until it is no longer on it. */
export function Comparing(): ReactNode {
  const t = useTranslations('similarity')
  const router = useRouter()
  const [asking, startTransition] = useTransition()
  useEffect(() => {
    if (asking) return
    const timer = setTimeout(() => startTransition(() => router.refresh()), ASK_AGAIN_MS)
    return () => clearTimeout(timer)
  }, [asking, router])
  return <Notice>{t('comparing')}</Notice>
}
