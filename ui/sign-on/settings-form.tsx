'use client'

import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { SignOnView } from '@/server/campus/sign-on/configure'
import { Card } from '@/ui/components/card'
import { CopyField } from '@/ui/components/copy-field'
import { Checkbox, FieldGroup, TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import type { FormAction } from '@/ui/lib/result'

const verbatim = { autoComplete: 'off', autoCapitalize: 'none', spellCheck: false }

interface SettingsFormProps extends SignOnView {
  saved?: Record<string, unknown>
  action: FormAction
}

export function SettingsForm({ redirectUri, settings, saved, action }: SettingsFormProps): ReactNode {
  const t = useTranslations('signOn.admin')
  const [secret, setSecret] = useState('')
  const field = (name: string) => ({ name, label: t(`${name}.label`), hint: t(`${name}.hint`) })
  return (
    <Form action={action} saved={saved} success={settings && t('saved')} onSuccess={() => setSecret('')}>
      <Card title={t('provider')} description={t('providerText')}>
        <CopyField label={t('redirectUri')} value={redirectUri} />
        <TextField {...field('name')} defaultValue={settings?.name} required maxLength={200} />
        <TextField {...field('issuer')} {...verbatim} defaultValue={settings?.issuer} inputMode="url" required />
        <div className="grid gap-4 sm:grid-cols-2">
          <TextField name="clientId" label={t('clientId')} {...verbatim} defaultValue={settings?.clientId} required />
          <TextField
            name="clientSecret"
            label={t('clientSecret')}
            hint={t(settings ? 'secretStored' : 'secretHidden')}
            type="password"
            autoComplete="new-password"
            value={secret}
            onChange={(event) => setSecret(event.target.value)}
            required={!settings}
          />
        </div>
        <TextField {...field('scopes')} {...verbatim} defaultValue={settings?.scopes.join(' ')} />
      </Card>
      <Card title={t('people')} description={t('peopleText')}>
        <TextField {...field('loginClaim')} {...verbatim} defaultValue={settings?.loginClaim ?? ''} />
        <TextField {...field('domains')} {...verbatim} defaultValue={settings?.domains.join(', ')} />
        <Checkbox {...field('trustEmails')} defaultChecked={settings?.trustEmails} />
        <FieldGroup name="passwordsOff" label={t('passwords')}>
          <Checkbox {...field('passwordsOff')} defaultChecked={settings?.passwordsOff} />
        </FieldGroup>
      </Card>
      <SubmitButton>{t('save')}</SubmitButton>
    </Form>
  )
}
