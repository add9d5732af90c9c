'use client'

import { useRouter } from 'next/navigation'
import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { ButtonLink } from '@/app/components/button'
import { Form, SubmitButton } from '@/app/components/form'
import { agreeToRegister } from '../actions'

export function ConsentForm({ configuration, token }: { configuration: string; token: string }): ReactNode {
  const t = useTranslations()
  const router = useRouter()
  function finish(): void {
    window.opener?.postMessage({ registered: true }, location.origin)
    router.replace('/admin/lti')
  }
  return (
    <Form action={agreeToRegister} values={{ configuration, token }} onSuccess={finish}>
      <div className="flex flex-wrap gap-2">
        <SubmitButton>{t('lti.consent.agree')}</SubmitButton>
        <ButtonLink href="/admin/lti">{t('common.cancel')}</ButtonLink>
      </div>
    </Form>
  )
}
