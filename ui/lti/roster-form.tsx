'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { RosterResult } from '@/server/campus/lti/sync-roster'
import { Form, SubmitButton } from '@/ui/components/form'
import { Notice } from '@/ui/components/notice'
import type { FormAction } from '@/ui/lib/result'

interface RosterFormProps {
  course: string
  action: FormAction<RosterResult>
}

export function RosterForm({ course, action }: RosterFormProps): ReactNode {
  const t = useTranslations('lti.status.roster')
  return (
    <Form
      action={action}
      values={{ course }}
      success={(result) => 'added' in result && <Notice tone="good">{t('done', result)}</Notice>}
    >
      <SubmitButton variant="secondary">{t('sync')}</SubmitButton>
    </Form>
  )
}
