import type { ReactNode } from 'react'
import { Icon } from '@/ui/components/icons'
import { Link } from '@/ui/components/link'

/** Lower than a page's usual header, to leave the height to the report. */
export function ExerciseHeader({ title, back }: { title: string; back: { href: string; label: string } }): ReactNode {
  return (
    <div className="flex min-w-0 flex-wrap-reverse items-baseline gap-x-3">
      <title>{`${title} · Pigeonhole`}</title>
      <h1 className="min-w-0 font-serif text-2xl leading-tight font-semibold tracking-tight max-sm:w-full">{title}</h1>
      <Link href={back.href} className="min-w-0 truncate py-0.5 text-sm text-muted hover:text-ink hover:underline">
        <Icon name="list" className="mr-1.5 -translate-y-px text-xs" />
        {back.label}
      </Link>
    </div>
  )
}
