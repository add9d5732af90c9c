'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Outcome } from '../../lib/outcome'
import { Badge, type BadgeTone } from '../badge'
import type { IconName } from '../icons'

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
