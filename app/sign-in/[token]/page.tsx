import type { ReactNode } from 'react'
import { ButtonLink } from '@/app/components/button'
import { Card } from '@/app/components/card'
import { Form, SubmitButton } from '@/app/components/form'
import { getTranslations } from '@/app/lib/i18n'
import type { RouteProps } from '@/app/lib/paths'
import { loadLink } from '@/app/lib/session'
import { Entrance } from '@/app/shell/entrance'
import { inspectSignInLink } from '@/server/people/accounts/sign-in-links'
import { signInByLink } from '../actions'

export default async function SignInLinkPage({ params }: RouteProps<'token'>): Promise<ReactNode> {
  const t = await getTranslations('signIn.link')
  const { token } = await params
  const user = await loadLink(inspectSignInLink, token)
  if (!user) {
    return (
      <Entrance title={t('usedTitle')} description={t('usedText')}>
        <ButtonLink href="/sign-in">{t('usePassword')}</ButtonLink>
      </Entrance>
    )
  }
  return (
    <Entrance title={t('title')} description={t('description')}>
      <Card title={user.name} description={user.email}>
        <Form action={signInByLink} values={{ token }}>
          <SubmitButton className="w-full">{t('submit')}</SubmitButton>
        </Form>
      </Card>
    </Entrance>
  )
}
