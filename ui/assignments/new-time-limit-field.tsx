'use client'

import { useEffect, useRef, type ComponentProps, type ReactNode } from 'react'
import { TextField } from '@/ui/components/fields'

/** A time limit makes a new assignment an exam, which has no hints, debugger or late days unless they are chosen. */
export function NewTimeLimitField(props: ComponentProps<typeof TextField>): ReactNode {
  const limit = useRef<HTMLInputElement>(null)
  useEffect(() => {
    const field = limit.current!
    const form = field.form!
    const aids = ['showHints', 'allowTracing'].map((name) => form.elements.namedItem(name) as HTMLInputElement)
    const lateDays = form.elements.namedItem('maxLateDays') as HTMLInputElement
    const usualLateDays = lateDays.defaultValue
    const chosen = new Set<EventTarget | null>()
    function follow(event?: Event): void {
      if (event) chosen.add(event.target)
      const isExam = field.value !== ''
      if (!isExam && !chosen.has(field)) return
      for (const aid of aids) if (!chosen.has(aid)) aid.checked = !isExam
      if (!chosen.has(lateDays)) lateDays.value = isExam ? '0' : usualLateDays
    }
    // The limit may have been typed before the page's scripts loaded.
    follow()
    form.addEventListener('input', follow)
    return () => form.removeEventListener('input', follow)
  }, [])
  return <TextField ref={limit} {...props} />
}
