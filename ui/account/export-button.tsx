'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { ButtonLink } from '@/ui/components/button'
import { Form, SubmitButton } from '@/ui/components/form'
import type { FormAction } from '@/ui/lib/result'
import { saveFile } from '@/ui/lib/save-file'

interface ExportButtonProps {
  userId: string
  action: FormAction<string>
}

export function ExportButton({ userId, action }: ExportButtonProps): ReactNode {
  const t = useTranslations('account.data')
  return (
    <Form action={action} values={{ userId }} onSuccess={(json) => saveFile('pigeonhole-data.json', json)}>
      <div className="flex flex-wrap gap-2">
        <SubmitButton variant="secondary" icon="download">
          {t('download')}
        </SubmitButton>
        <ButtonLink download icon="download" href={`/api/v1/users/${userId}/data.zip`}>
          {t('withFiles')}
        </ButtonLink>
      </div>
    </Form>
  )
}
