'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { CopyField } from '@/ui/components/copy-field'
import { TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Notice } from '@/ui/components/notice'
import type { FormAction } from '@/ui/lib/result'

export function NewToken({ action }: { action: FormAction<{ token: string }> }): ReactNode {
  const t = useTranslations('account.tokens')
  return (
    <Form
      action={action}
      reset
      success={({ token }) => (
        <>
          <Notice tone="good">{t('created')}</Notice>
          <CopyField label={t('token')} value={token} />
        </>
      )}
    >
      <TextField name="name" label={t('name')} hint={t('nameHint')} required maxLength={200} autoComplete="off" />
      <SubmitButton variant="secondary">{t('create')}</SubmitButton>
    </Form>
  )
}
