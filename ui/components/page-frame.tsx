import type { ReactNode } from 'react'
import { Icon } from './icons'
import { Link } from './link'

const widths = { narrow: 'max-w-md', text: 'max-w-3xl', normal: 'max-w-6xl', wide: 'max-w-[90rem]', full: '' }

/** A page's root, and the target of the skip link. Its children are spaced evenly. */
export function Page({ width = 'normal', children }: { width?: keyof typeof widths; children: ReactNode }): ReactNode {
  return (
    <main id="content" className={`mx-auto flex w-full flex-1 flex-col gap-6 px-4 py-8 sm:px-6 ${widths[width]}`}>
      {children}
    </main>
  )
}

interface PageHeaderProps {
  /** Also the title of the browser's tab. */
  title: string
  description?: ReactNode
  back?: { href: string; label: string }
  actions?: ReactNode
}

export function PageHeader({ title, description, back, actions }: PageHeaderProps): ReactNode {
  return (
    <div className="flex flex-wrap items-end justify-between gap-x-6 gap-y-3">
      <title>{`${title} · Pigeonhole`}</title>
      <div className="min-w-0">
        {back && (
          <Link
            href={back.href}
            className="mb-1 inline-flex min-h-6 items-center gap-1 text-sm text-muted hover:text-ink"
          >
            <Icon name="left" className="text-xs" />
            {back.label}
          </Link>
        )}
        <h1 className="font-serif text-[1.75rem] leading-tight font-semibold tracking-tight">{title}</h1>
        {description && <div className="mt-1.5 text-muted">{description}</div>}
      </div>
      {actions && <div className="flex flex-wrap items-center gap-2">{actions}</div>}
    </div>
  )
}
