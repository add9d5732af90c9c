'use client'

import NextLink, { useLinkStatus } from 'next/link'
import type { ComponentProps, ReactNode } from 'react'

/**
 * Shows a progress bar while the next page loads. Pages have no `loading.tsx`, because a streamed page has already
 * answered 200 by the time it finds that it should be a 404.
 */
export function Link({ children, className = 'link', ...props }: ComponentProps<typeof NextLink>): ReactNode {
  return (
    <NextLink prefetch={false} className={className} {...props}>
      {children}
      <Progress />
    </NextLink>
  )
}

function Progress(): ReactNode {
  const { pending } = useLinkStatus()
  return pending && <span className="fixed inset-x-0 top-0 z-50 h-0.5 origin-left animate-progress bg-accent" />
}
