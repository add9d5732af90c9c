'use client'

import type { ComponentProps, ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { SelectField } from '@/ui/components/fields'

export function RoleField(select: ComponentProps<'select'>): ReactNode {
  const t = useTranslations()
  const options = ['student', 'assistant', 'instructor'].map((value) => ({ value, label: t(`common.roles.${value}`) }))
  return <SelectField {...select} name="role" label={t('people.role')} options={options} />
}
