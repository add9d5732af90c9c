'use client'

import { useEffect, useId, useRef, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { TextField } from './fields'

/** Starts from the browser's own zone unless it is given one. */
export function TimeZoneField({ zones, defaultValue }: { zones: string[]; defaultValue?: string }): ReactNode {
  const t = useTranslations('common')
  const id = useId()
  const input = useRef<HTMLInputElement>(null)
  useEffect(() => {
    if (input.current) input.current.value ||= Intl.DateTimeFormat().resolvedOptions().timeZone
  }, [])
  return (
    <>
      <TextField
        ref={input}
        name="timeZone"
        label={t('timeZone')}
        hint={t('timeZoneHint')}
        list={id}
        required
        defaultValue={defaultValue}
      />
      <datalist id={id}>
        {zones.map((zone) => (
          <option key={zone} value={zone} />
        ))}
      </datalist>
    </>
  )
}
