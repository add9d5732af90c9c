'use client'

import { useRouter } from 'next/navigation'
import { useEffect, useTransition, type ReactNode } from 'react'
import { useFormatter, useTranslations } from 'use-intl'
import { Meter } from '@/ui/components/meter'
import { Notice } from '@/ui/components/notice'

const ASK_AGAIN_MS = 1000

/** Asks for the page again until it is no longer on it. `progress` runs from 0 to 1. */
export function Comparing({ progress }: { progress: number }): ReactNode {
  const t = useTranslations('similarity')
  const format = useFormatter()
  const router = useRouter()
  const [asking, startTransition] = useTransition()
  useEffect(() => {
    if (asking) return
    const timer = setTimeout(() => startTransition(() => router.refresh()), ASK_AGAIN_MS)
    return () => clearTimeout(timer)
  }, [asking, router])
  const percent = Math.floor(100 * progress)
  return (
    <Notice>
      {t('comparing')}
      <div
        role="progressbar"
        aria-label={t('comparing')}
        aria-valuenow={percent}
        className="mt-2 flex max-w-sm items-center gap-3"
      >
        <Meter value={percent} max={100} />
        <span className="whitespace-nowrap tabular-nums">{format.number(percent / 100, { style: 'percent' })}</span>
      </div>
    </Notice>
  )
}
