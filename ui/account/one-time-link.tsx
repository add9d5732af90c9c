'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { CopyField } from '@/ui/components/copy-field'
import { Form, type FormProps } from '@/ui/components/form'
import { Notice } from '@/ui/components/notice'

/** A form whose action returns someone's one-time link, or null once it is mailed. A revoked link is not shown. */
export function OneTimeLinkForm({
  revoked,
  ...props
}: Omit<FormProps<string | null>, 'success'> & { revoked?: boolean }): ReactNode {
  const t = useTranslations('account.link')
  const show = (link: string | null): ReactNode => (
    <>
      <Notice tone="good">{t(link ? 'made' : 'mailed')}</Notice>
      {link && <CopyField label={t('label')} value={link} />}
    </>
  )
  return <Form {...props} success={revoked ? undefined : show} />
}
