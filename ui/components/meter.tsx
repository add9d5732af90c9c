import type { ReactNode } from 'react'

const fills = { accent: 'bg-accent', good: 'bg-good', warn: 'bg-warn', bad: 'bg-bad' }

/** A bar that illustrates a number. Screen readers skip it, so write the number beside it. */
export function Meter({
  value,
  max,
  tone = 'accent',
}: {
  value: number
  max: number
  tone?: keyof typeof fills
}): ReactNode {
  const share = max > 0 ? Math.min(1, value / max) : 0
  return (
    <span aria-hidden className="block h-1.5 w-full overflow-hidden rounded-full bg-line">
      <span
        className={`block h-full rounded-full transition-[width] ${fills[tone]}`}
        style={{ width: `${share * 100}%` }}
      />
    </span>
  )
}
