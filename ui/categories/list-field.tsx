'use client'

import type { ReactNode } from 'react'
import { useFieldError } from '@/ui/components/form'
import { Notice } from '@/ui/components/notice'

/** Sends a list as JSON, and shows the form's error about the list as a whole. */
export function ListField({ name, value }: { name: string; value: unknown[] }): ReactNode {
  const error = useFieldError(name)
  return (
    <>
      {/* Not of the type `hidden`, whose errors the form shows again at its foot. */}
      <input hidden readOnly name={name} value={JSON.stringify(value)} />
      {error && <Notice tone="bad">{error}</Notice>}
    </>
  )
}
