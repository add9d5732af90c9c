import type { ReactNode } from 'react'
import type { UserSummary } from '@/server/people/accounts/manage-users'
import { Checkbox, FieldGroup } from '@/ui/components/fields'
import { getTranslations } from '@/ui/i18n/translate'

export async function RightsFields({ user }: { user?: UserSummary }): Promise<ReactNode> {
  const t = await getTranslations('users')
  const unconfirmed = user && !user.emailVerified && user.lastSignInAt
  return (
    <FieldGroup name="rights" label={t('rights')} hint={unconfirmed && t('unconfirmed')}>
      {(['canCreateCourses', 'isAdmin'] as const).map((name) => (
        <Checkbox key={name} name={name} label={t(name)} hint={t(`${name}Hint`)} defaultChecked={user?.[name]} />
      ))}
    </FieldGroup>
  )
}
