'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Badge } from '@/ui/components/badge'

/** A private copy of a built-in pack has the same titles, so only this and the id tell the two apart. */
export function PackBadge({ id, builtIn }: { id: string; builtIn: boolean }): ReactNode {
  const t = useTranslations('assignment.form')
  return (
    <span className="inline-flex flex-wrap items-center gap-2">
      <Badge tone={builtIn ? 'neutral' : 'accent'}>{t(builtIn ? 'publicPack' : 'privatePack')}</Badge>
      <span className="font-mono text-xs font-normal text-muted">{id}</span>
    </span>
  )
}
