import type { ReactNode } from 'react'
import { TextField } from '@/ui/components/fields'
import { getTranslations } from '@/ui/i18n/translate'

export async function NewPasswordField({ minLength }: { minLength: number }): Promise<ReactNode> {
  const t = await getTranslations('account.password')
  return (
    <TextField
      name="password"
      label={t('new')}
      hint={t('hint', { length: minLength })}
      type="password"
      autoComplete="new-password"
      required
      minLength={minLength}
    />
  )
}
