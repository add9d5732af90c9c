import type { ReactNode } from 'react'
import { Icon, type IconName } from './icons'

export const toneClasses = {
  neutral: 'bg-sunken text-muted',
  accent: 'bg-accent-soft text-accent',
  good: 'bg-good-soft text-good',
  warn: 'bg-warn-soft text-warn',
  bad: 'bg-bad-soft text-bad',
}

export type BadgeTone = keyof typeof toneClasses

interface BadgeProps {
  tone?: BadgeTone
  icon?: IconName
  children: ReactNode
}

export function Badge({ tone = 'neutral', icon, children }: BadgeProps): ReactNode {
  return (
    <span
      className={`inline-flex items-center gap-1 rounded-full px-2 py-0.5 font-sans text-xs font-medium whitespace-nowrap ${toneClasses[tone]}`}
    >
      {icon && <Icon name={icon} />}
      {children}
    </span>
  )
}
