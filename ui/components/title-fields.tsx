'use client'

import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { slugFrom } from '@/ui/lib/slug'
import { TextField } from './fields'

/** The `title` and `slug` of something new. The slug follows the title until it is edited. */
export function TitleFields(): ReactNode {
  const t = useTranslations('common')
  const [suggested, setSuggested] = useState('')
  const [own, setOwn] = useState<string>()
  return (
    <div className="grid gap-4 sm:grid-cols-2">
      <TextField
        name="title"
        label={t('title')}
        required
        maxLength={200}
        onChange={(event) => setSuggested(slugFrom(event.target.value))}
      />
      <TextField
        name="slug"
        label={t('slug')}
        hint={t('slugHint')}
        required
        maxLength={64}
        value={own ?? suggested}
        onChange={(event) => setOwn(event.target.value)}
      />
    </div>
  )
}
