import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { currentActor, loadLink } from '@/app/_lib/session'
import { chooseLanguage } from '@/app/shell/actions'
import { getContext } from '@/server/base/context'
import { MIN_PASSWORD_LENGTH } from '@/server/people/accounts/passwords'
import { signInMethods } from '@/server/people/accounts/sign-on-settings'
import { inspectJoinLink } from '@/server/people/courses/join-links'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Link } from '@/ui/components/link'
import type { RouteProps } from '@/ui/lib/paths'
import { Entrance } from '@/ui/shell/entrance'
import { OrPassword, SignOnButton } from '@/ui/sign-on/sign-on-button'
import { join, signUp } from './actions'

export default async function JoinPage({ params }: RouteProps<'code'>): Promise<ReactNode> {
  const t = await getTranslations()
  const { code } = await params
  const course = await loadLink(inspectJoinLink, code)
  const actor = await currentActor()
  if (!course) {
    return (
      <Entrance
        title={t('signIn.join.endedTitle')}
        description={t('signIn.join.endedText')}
        chooseLanguage={chooseLanguage}
      >
        <ButtonLink href="/">{t('shell.home')}</ButtonLink>
      </Entrance>
    )
  }
  const { provider, passwords } = await signInMethods(getContext())
  const invitation = actor ? 'signIn.join.invited' : provider ? 'signOn.joinText' : 'signIn.join.invitedNew'
  return (
    <Entrance title={course.title} description={t(invitation)} chooseLanguage={chooseLanguage}>
      {!actor && provider && <SignOnButton provider={provider} next={`/join/${code}`} />}
      {actor && (
        <Card title={actor.name} description={actor.email}>
          <Form action={join} values={{ code }}>
            <SubmitButton className="w-full">{t('signIn.join.join')}</SubmitButton>
          </Form>
        </Card>
      )}
      {!actor && passwords && (
        <>
          {provider && <OrPassword />}
          <Card>
            <Form action={signUp} values={{ code }}>
              <TextField name="name" label={t('account.name')} autoComplete="name" required maxLength={200} />
              <TextField
                name="email"
                label={t('signIn.email')}
                inputMode="email"
                autoComplete="username"
                autoCapitalize="none"
                required
              />
              <TextField
                name="password"
                label={t('signIn.password')}
                hint={t('account.password.hint', { length: MIN_PASSWORD_LENGTH })}
                type="password"
                autoComplete="new-password"
                required
                minLength={MIN_PASSWORD_LENGTH}
              />
              <SubmitButton variant={provider ? 'secondary' : 'primary'} className="w-full">
                {t('signIn.join.signUp')}
              </SubmitButton>
            </Form>
          </Card>
          <p className="text-sm">
            <Link href={`/sign-in?next=/join/${code}`}>{t('signIn.join.haveAccount')}</Link>
          </p>
        </>
      )}
    </Entrance>
  )
}
