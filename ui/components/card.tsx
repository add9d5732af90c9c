import type { ReactNode } from 'react'

interface CardProps {
  title?: ReactNode
  description?: ReactNode
  actions?: ReactNode
  /** No padding, for a table or a list that runs from edge to edge. */
  flush?: boolean
  className?: string
  children?: ReactNode
}

export function Card({ title, description, actions, flush, className = '', children }: CardProps): ReactNode {
  return (
    <section className={`min-w-0 rounded-xl border bg-surface ${className}`}>
      {title && (
        <div
          className={`flex flex-wrap items-start justify-between gap-x-4 gap-y-2 p-4 ${flush ? 'border-b' : 'pb-0'}`}
        >
          <div className="min-w-0">
            <h2 className="font-serif text-lg leading-snug font-semibold">{title}</h2>
            {description && <div className="mt-0.5 text-sm text-muted">{description}</div>}
          </div>
          {actions && <div className="flex max-w-full flex-wrap items-center gap-2">{actions}</div>}
        </div>
      )}
      <div className={flush ? '' : 'flex flex-col gap-4 p-4'}>{children}</div>
    </section>
  )
}
