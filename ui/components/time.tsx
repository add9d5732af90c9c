'use client'

import { createContext, use, type ReactNode } from 'react'
import { useLocale } from 'use-intl'

const Zone = createContext('UTC')

/** The course's layout sets this for all its pages. */
export function TimeZone({ zone, children }: { zone: string; children: ReactNode }): ReactNode {
  return <Zone value={zone}>{children}</Zone>
}

const day = { day: 'numeric', month: 'short' } as const
const clock = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const
const formats = {
  deadline: { weekday: 'short', ...day, year: 'numeric', ...clock, timeZoneName: 'short' },
  moment: { ...day, ...clock, timeZoneName: 'short' },
  exact: { ...day, year: 'numeric', ...clock, second: '2-digit', timeZoneName: 'short' },
  date: { ...day, year: 'numeric' },
} satisfies Record<string, Intl.DateTimeFormatOptions>

interface TimeProps {
  value: Date | string
  format?: keyof typeof formats
  /** Needed only outside a course's pages. */
  zone?: string
}

export function Time({ value, format = 'moment', zone }: TimeProps): ReactNode {
  const locale = useLocale()
  const courseZone = use(Zone)
  const date = new Date(value)
  return (
    // Node and the browser may punctuate a date differently.
    <time dateTime={date.toISOString()} suppressHydrationWarning>
      {date.toLocaleString(locale, { ...formats[format], timeZone: zone ?? courseZone })}
    </time>
  )
}
