'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Confirm } from '@/app/components/confirm'
import { TextField } from '@/app/components/fields'
import { addPerson } from './actions'
import { RoleField } from './role-field'

export function AddPerson({ course }: { course: string }): ReactNode {
  const t = useTranslations('people')
  return (
    <Confirm variant="secondary" icon="plus" label={t('add')} title={t('add')} action={addPerson} values={{ course }}>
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
