import type { ReactNode } from 'react'

interface EmptyStateProps {
  title: ReactNode
  /** What would fill it, and how. */
  children?: ReactNode
  action?: ReactNode
}

export function EmptyState({ title, children, action }: EmptyStateProps): ReactNode {
  return (
    <div className="flex flex-col items-center px-6 py-10 text-center">
      <svg viewBox="0 0 76 24" aria-hidden className="mb-3 w-20 fill-sunken stroke-edge/60">
        {[1, 27, 53].map((x) => (
          <path key={x} d={`M${x} 23V12a11 11 0 0 1 22 0v11z`} strokeDasharray="2.5 2.5" />
        ))}
      </svg>
      <p className="font-medium">{title}</p>
      {children && <div className="mt-1 max-w-md text-sm text-muted">{children}</div>}
      {action && <div className="mt-4">{action}</div>}
    </div>
  )
}
