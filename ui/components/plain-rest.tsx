'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'

/** The end of code that is too long to be coloured and numbered. */
export function PlainRest({ text }: { text: string }): ReactNode {
  const t = useTranslations('common.unrendered')
  return (
    <>
      <small data-unrendered="rest" className="block font-sans text-warn select-none">
        {t('rest')}
      </small>
      {text}
    </>
  )
}
