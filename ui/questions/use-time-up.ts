import { useRouter } from 'next/navigation'
import { useEffect, useEffectEvent, useState } from 'react'
import { serverTime } from '@/ui/components/countdown'
import { signedInUser } from '@/ui/lib/connection'

/** By these times after the end, a worker should have handed the draft in. */
const LOOK_AFTER_MS = [500, 10_000, 20_000]
const LONGEST_TIMER_MS = 2 ** 31 - 1

/** Whether the exam's clock has run out on this page. Then it calls `onEnd`, and has the page rendered again. */
export function useTimeUp(endsAt: Date | null, renderedAt: Date, onEnd: () => void): boolean {
  const router = useRouter()
  const [ended, setEnded] = useState<number>()
  const notify = useEffectEvent(onEnd)
  const end = endsAt?.getTime()
  useEffect(() => {
    if (end === undefined) return
    const left = end - serverTime(renderedAt)
    const after = (delay: number, act: () => void) => setTimeout(act, Math.min(Math.max(0, delay), LONGEST_TIMER_MS))
    const look = async (): Promise<void> => void ((await signedInUser()) && router.refresh())
    const timers = LOOK_AFTER_MS.filter((delay) => left + delay > 0).map((delay) => after(left + delay, look))
    timers.push(
      after(left, () => {
        setEnded(end)
        notify()
      }),
    )
    return () => timers.forEach(clearTimeout)
  }, [end, renderedAt, router])
  return end !== undefined && ended === end
}
