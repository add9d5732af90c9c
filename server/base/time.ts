import { Temporal } from 'temporal-polyfill'
import { z } from 'zod'
import { fieldProblems } from './field-problems'

export const MINUTE = 60_000
export const HOUR = 60 * MINUTE
export const DAY = 24 * HOUR

function isTimeZone(name: string): boolean {
  try {
    new Intl.DateTimeFormat('en', { timeZone: name })
    return true
  } catch {
    return false
  }
}

export const timeZone = z.string().refine(isTimeZone, fieldProblems.notTimeZone)

const HAS_OFFSET = /(Z|[+-]\d\d:\d\d)$/

/** An ISO time. Without an offset, as a `datetime-local` field gives it, it is in the course's time zone. */
export const courseTime = z
  .string()
  .overwrite((text) => text.replace(/T\d\d:\d\d(?=[Z+-])/, '$&:00'))
  .check(z.iso.datetime({ offset: true, local: true, error: fieldProblems.notTime }))
  .refine((text) => text >= '1970' && text < '9000', fieldProblems.yearOutOfRange)

export function fromCourseTime(text: string, zone: string): Date {
  if (HAS_OFFSET.test(text)) return new Date(text)
  return new Date(Temporal.PlainDateTime.from(text).toZonedDateTime(zone).epochMilliseconds)
}

function inZone(time: Date, zone: string): Temporal.ZonedDateTime {
  return Temporal.Instant.fromEpochMilliseconds(time.getTime()).toZonedDateTimeISO(zone)
}

/** The value for a `datetime-local` field. */
export function toCourseTime(time: Date, zone: string): string {
  return inZone(time, zone).toPlainDateTime().toString({ smallestUnit: 'minute' })
}

/** A deadline typed as a minute includes that whole minute. A more exact time stays as it is. */
export function endOfMinute(text: string): string {
  return text.replace(/T\d\d:\d\d$/, '$&:59.999')
}

/** The same time on the zone's clocks, some days later: a day has 23 or 25 hours when the clocks change. */
export function addCalendarDays(time: Date, days: number, zone: string): Date {
  return new Date(inZone(time, zone).add({ days }).epochMilliseconds)
}

/** Counts started calendar days. Remembers each day's end, because zone arithmetic is slow and a class is large. */
export function lateDayCounter(due: Date | null, zone: string): (received: Date) => number {
  const ends: number[] = []
  return (received) => {
    if (!due || received.getTime() <= due.getTime()) return 0
    let days = Math.max(1, Math.floor((received.getTime() - due.getTime()) / DAY) - 1)
    while (received.getTime() > (ends[days] ??= addCalendarDays(due, days, zone).getTime())) days++
    return days
  }
}
