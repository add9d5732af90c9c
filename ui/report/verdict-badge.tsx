'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Badge, type BadgeTone } from '@/ui/components/badge'
import type { IconName } from '@/ui/components/icons'
import type { Outcome } from '@/ui/lib/outcome'

export function outcomeLook(outcome: Outcome): { tone: BadgeTone; icon: IconName } {
  if (outcome === 'accepted') return { tone: 'good', icon: 'check' }
  if (outcome === 'queued' || outcome === 'held-back') return { tone: 'neutral', icon: 'clock' }
  if (outcome === 'running') return { tone: 'accent', icon: 'spinner' }
  if (outcome === 'platform-error' || outcome === 'bad-input') return { tone: 'warn', icon: 'alert' }
  return { tone: 'bad', icon: 'cross' }
}

export function VerdictBadge({ verdict }: { verdict: Outcome }): ReactNode {
  const t = useTranslations('report.verdicts')
  return <Badge {...outcomeLook(verdict)}>{t(verdict)}</Badge>
}
