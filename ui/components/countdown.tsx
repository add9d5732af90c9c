'use client'

import { useEffect, useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Icon } from './icons'

/** How far the server's clock is ahead of this one. A page that comes back from the history has an older `now`. */
let skew = -Infinity

/** For an effect: the time by the server's clock, which read `renderedAt` when it made the page. */
export function serverTime(renderedAt: Date): number {
  skew = Math.max(skew, renderedAt.getTime() - Date.now())
  return Date.now() + skew
}

/** The time left in an exam, by the server's clock: `now` is its time at rendering. */
export function Countdown({ until, now }: { until: Date; now: Date }): ReactNode {
  const t = useTranslations('assignment.exam')
  const [time, setTime] = useState(now.getTime())
  useEffect(() => {
    serverTime(now)
    const timer = setInterval(() => setTime(serverTime(now)), 500)
    return () => clearInterval(timer)
  }, [now])

  const seconds = Math.max(0, Math.floor((until.getTime() - time) / 1000))
  const two = (value: number): string => String(value % 60).padStart(2, '0')
  const left = `${Math.floor(seconds / 3600)}:${two(Math.floor(seconds / 60))}:${two(seconds)}`
  const look = seconds < 300 ? 'bg-warn-soft text-warn' : 'bg-accent-soft text-accent'
  return (
    <p className={`flex items-center gap-2 rounded-lg px-3.5 py-2 text-sm font-semibold tabular-nums ${look}`}>
      <Icon name="clock" />
      <span role="timer">{seconds > 0 ? t('left', { time: left }) : t('over')}</span>
      <span role="status" className="sr-only">
        {seconds === 0 ? t('over') : seconds < 300 && t('soon')}
      </span>
    </p>
  )
}
