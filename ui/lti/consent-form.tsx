'use client'

import { useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { ButtonLink } from '@/ui/components/button'
import { Form, SubmitButton } from '@/ui/components/form'
import type { FormAction } from '@/ui/lib/result'

interface ConsentFormProps {
  configuration: string
  token: string
  action: FormAction
}

export function ConsentForm({ configuration, token, action }: ConsentFormProps): ReactNode {
  const t = useTranslations()
  const router = useRouter()
  function finish(): void {
    window.opener?.postMessage({ registered: true }, location.origin)
    router.replace('/admin/lti')
  }
  return (
    <Form action={action} values={{ configuration, token }} onSuccess={finish}>
      <div className="flex flex-wrap gap-2">
        <SubmitButton>{t('lti.consent.agree')}</SubmitButton>
        <ButtonLink href="/admin/lti">{t('common.cancel')}</ButtonLink>
      </div>
    </Form>
  )
}
