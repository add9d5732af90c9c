'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { CopyField } from '../components/copy-field'
import { TextField } from '../components/fields'
import { Form, SubmitButton } from '../components/form'
import { Notice } from '../components/notice'
import { createToken } from './actions'

export function NewToken(): ReactNode {
  const t = useTranslations('account.tokens')
  return (
    <Form
      action={createToken}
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
