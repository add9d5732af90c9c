'use client'

import { useState, type ReactNode } from 'react'
import { useLocale, useTranslations } from 'use-intl'
import { TextField } from '@/ui/components/fields'

const DAY = 86_400_000
/** 52 weeks, so that every weekday stays. */
const A_YEAR = 364

/** `first` is the earliest date of the course, as `2026-10-31`. */
export function ShiftField({ first }: { first: string }): ReactNode {
  const t = useTranslations('course.copy')
  const locale = useLocale()
  const [date, setDate] = useState(new Date(Date.parse(first) + A_YEAR * DAY).toISOString().slice(0, 10))
  const days = (Date.parse(date) - Date.parse(first)) / DAY || 0
  const old = new Date(first).toLocaleDateString(locale, { dateStyle: 'full', timeZone: 'UTC' })
  const hint = (
    // Node and the browser may punctuate a date differently.
    <span suppressHydrationWarning>
      {t('firstHint', { old, days })} {days % 7 !== 0 && t('otherWeekdays')}
    </span>
  )
  return (
    <>
      <input type="hidden" name="days" value={days} />
      <TextField
        name="first"
        type="date"
        label={t('first')}
        hint={hint}
        required
        value={date}
        onChange={(event) => setDate(event.target.value)}
      />
    </>
  )
}
