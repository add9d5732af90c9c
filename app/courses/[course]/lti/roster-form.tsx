'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Form, SubmitButton } from '@/app/components/form'
import { Notice } from '@/app/components/notice'
import { fetchRoster } from './actions'

export function RosterForm({ course }: { course: string }): ReactNode {
  const t = useTranslations('lti.status.roster')
  return (
    <Form
      action={fetchRoster}
      values={{ course }}
      success={(result) => 'added' in result && <Notice tone="good">{t('done', result)}</Notice>}
    >
      <SubmitButton variant="secondary">{t('sync')}</SubmitButton>
    </Form>
  )
}
