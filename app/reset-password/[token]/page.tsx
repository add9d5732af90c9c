import { redirect } from 'next/navigation'
import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { loadLink } from '@/app/_lib/session'
import { chooseLanguage } from '@/app/shell/actions'
import { getContext } from '@/server/base/context'
import { MIN_PASSWORD_LENGTH } from '@/server/people/accounts/passwords'
import { inspectSignInLink } from '@/server/people/accounts/sign-in-links'
import { signInMethods } from '@/server/people/accounts/sign-on-settings'
import { NewPasswordField } from '@/ui/account/new-password-field'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { Form, SubmitButton } from '@/ui/components/form'
import type { RouteProps } from '@/ui/lib/paths'
import { Entrance } from '@/ui/shell/entrance'
import { choosePassword } from '../actions'

export default async function NewPasswordPage({ params }: RouteProps<'token'>): Promise<ReactNode> {
  const t = await getTranslations()
  const { token } = await params
  if (!(await signInMethods(getContext())).passwords) redirect(`/sign-in/${encodeURIComponent(token)}`)
  const user = await loadLink(inspectSignInLink, token)
  if (user?.addsCourse) redirect(`/sign-in/${encodeURIComponent(token)}`)
  if (!user) {
    return (
      <Entrance
        title={t('signIn.link.usedTitle')}
        description={t('errors.link-invalid')}
        chooseLanguage={chooseLanguage}
      >
        <ButtonLink href="/reset-password">{t('account.reset.again')}</ButtonLink>
      </Entrance>
    )
  }
  return (
    <Entrance
      title={t('account.reset.chooseTitle')}
      description={t('account.reset.chooseText')}
      chooseLanguage={chooseLanguage}
    >
      <Card
        title={user.name}
        description={user.signInName && t('account.password.signInName', { name: user.signInName })}
      >
        <Form action={choosePassword} values={{ token }}>
          <NewPasswordField minLength={MIN_PASSWORD_LENGTH} />
          <SubmitButton className="w-full">{t('account.password.save')}</SubmitButton>
        </Form>
      </Card>
    </Entrance>
  )
}
