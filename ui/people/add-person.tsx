'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Confirm } from '@/ui/components/confirm'
import { TextField } from '@/ui/components/fields'
import type { FormAction } from '@/ui/lib/result'
import { RoleField } from './role-field'

interface AddPersonProps {
  course: string
  action: FormAction
}

export function AddPerson({ course, action }: AddPersonProps): ReactNode {
  const t = useTranslations('people')
  return (
    <Confirm variant="secondary" icon="plus" label={t('add')} title={t('add')} action={action} values={{ course }}>
      <TextField name="name" label={t('name')} required maxLength={200} autoComplete="off" />
      <TextField name="email" label={t('email')} hint={t('addHint')} inputMode="email" autoComplete="off" />
      <div className="grid grid-cols-2 gap-4">
        <TextField name="login" label={t('login')} maxLength={200} autoComplete="off" autoCapitalize="none" />
        <TextField name="studentId" label={t('studentId')} maxLength={200} autoComplete="off" />
      </div>
      <RoleField />
    </Confirm>
  )
}
