import { redirect } from 'next/navigation'
import type { ReactNode } from 'react'
import { NewPasswordField } from '@/app/account/new-password-field'
import { ButtonLink } from '@/app/components/button'
import { Card } from '@/app/components/card'
import { Form, SubmitButton } from '@/app/components/form'
import { getTranslations } from '@/app/lib/i18n'
import type { RouteProps } from '@/app/lib/paths'
import { loadLink } from '@/app/lib/session'
import { Entrance } from '@/app/shell/entrance'
import { inspectSignInLink } from '@/server/people/accounts/sign-in-links'
import { getContext } from '@/server/base/context'
import { signInMethods } from '@/server/people/accounts/sign-on-settings'
import { choosePassword } from '../actions'

export default async function NewPasswordPage({ params }: RouteProps<'token'>): Promise<ReactNode> {
  const t = await getTranslations()
  const { token } = await params
  if (!(await signInMethods(getContext())).passwords) redirect(`/sign-in/${encodeURIComponent(token)}`)
  const user = await loadLink(inspectSignInLink, token)
  if (!user) {
    return (
      <Entrance title={t('signIn.link.usedTitle')} description={t('errors.link-invalid')}>
        <ButtonLink href="/reset-password">{t('account.reset.again')}</ButtonLink>
      </Entrance>
    )
  }
  return (
    <Entrance title={t('account.reset.chooseTitle')} description={t('account.reset.chooseText')}>
      <Card title={user.name} description={user.email}>
        <Form action={choosePassword} values={{ token }}>
          <NewPasswordField />
          <SubmitButton className="w-full">{t('account.password.save')}</SubmitButton>
        </Form>
      </Card>
    </Entrance>
  )
}
