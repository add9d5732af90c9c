import type { ReactNode } from 'react'
import { toneClasses } from './badge'
import { Icon } from './icons'

const icons = { accent: 'info', good: 'check', warn: 'alert', bad: 'alert' } as const

interface NoticeProps {
  /** `warn` and `bad` are announced at once. */
  tone?: keyof typeof icons
  title?: ReactNode
  actions?: ReactNode
  children?: ReactNode
}

export function Notice({ tone = 'accent', title, actions, children }: NoticeProps): ReactNode {
  return (
    <div
      role={tone === 'bad' || tone === 'warn' ? 'alert' : 'status'}
      className={`flex gap-2.5 rounded-lg px-3.5 py-2.5 text-sm ${toneClasses[tone]}`}
    >
      <Icon name={icons[tone]} className="mt-0.5" />
      <div className="min-w-0 flex-1">
        {title && <p className="font-semibold">{title}</p>}
        {children && <div className="text-ink">{children}</div>}
        {actions && <div className="mt-2 flex flex-wrap gap-2">{actions}</div>}
      </div>
    </div>
  )
}
