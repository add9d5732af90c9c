'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Form, SubmitButton } from '../components/form'
import { exportData } from './actions'
import { saveFile } from './save-file'

export function ExportButton({ userId }: { userId: string }): ReactNode {
  const t = useTranslations('account.data')
  return (
    <Form action={exportData} values={{ userId }} onSuccess={(json) => saveFile('pigeonhole-data.json', json)}>
      <SubmitButton variant="secondary" icon="download">
        {t('download')}
      </SubmitButton>
    </Form>
  )
}
