'use client'

import type { ChangeEvent, ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { TextField } from '@/ui/components/fields'

export function ArchiveField({ maxMebibytes }: { maxMebibytes: number }): ReactNode {
  const t = useTranslations('packs.own')

  // The server would cut off a far larger file before it could say why.
  function checkSize({ target }: ChangeEvent<HTMLInputElement>): void {
    const tooLarge = (target.files?.[0]?.size ?? 0) > maxMebibytes * 2 ** 20
    target.setCustomValidity(tooLarge ? t('tooLarge', { size: maxMebibytes }) : '')
    if (tooLarge) target.reportValidity()
  }

  return (
    <TextField
      name="file"
      type="file"
      required
      accept=".zip,.gz,.tgz,.tar"
      label={t('archive')}
      hint={t('archiveHint', { size: maxMebibytes })}
      className="cursor-pointer py-1.5 file:mr-3 file:font-medium file:text-accent"
      onChange={checkSize}
    />
  )
}
