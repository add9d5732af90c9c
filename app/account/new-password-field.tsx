import type { ReactNode } from 'react'
import { MIN_PASSWORD_LENGTH } from '@/server/people/accounts/passwords'
import { TextField } from '../components/fields'
import { getTranslations } from '../lib/i18n'

export async function NewPasswordField(): Promise<ReactNode> {
  const t = await getTranslations('account.password')
  return (
    <TextField
      name="password"
      label={t('new')}
      hint={t('hint', { length: MIN_PASSWORD_LENGTH })}
      type="password"
      autoComplete="new-password"
      required
      minLength={MIN_PASSWORD_LENGTH}
    />
  )
}
