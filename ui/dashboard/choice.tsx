'use client'

import { usePathname, useRouter } from 'next/navigation'
import { useOptimistic, useTransition, type ReactNode } from 'react'

interface ChoiceProps {
  label: string
  /** The parameter of the address that it sets. An empty value removes it. */
  name: string
  value?: string
  options: { value: string; label: string }[]
  /** The parameters that stay. */
  keep: Record<string, string | undefined>
}

/** A list that changes what the page shows. The focus stays on it. */
export function Choice({ label, name, value = '', options, keep }: ChoiceProps): ReactNode {
  const router = useRouter()
  const path = usePathname()
  const [shown, show] = useOptimistic(value)
  const [, startTransition] = useTransition()

  function choose(chosen: string): void {
    const entries = Object.entries({ ...keep, [name]: chosen }).flatMap(([key, text]) => (text ? [[key, text]] : []))
    startTransition(() => {
      show(chosen)
      router.push(`${path}?${new URLSearchParams(entries)}`, { scroll: false })
    })
  }

  return (
    <label className="flex max-w-full min-w-0 flex-col gap-1 text-xs font-medium text-muted">
      {label}
      <select
        value={shown}
        onChange={(event) => choose(event.target.value)}
        className="control max-w-full truncate text-sm sm:max-w-72"
      >
        {options.map((option) => (
          <option key={option.value} value={option.value}>
            {option.label}
          </option>
        ))}
      </select>
    </label>
  )
}
