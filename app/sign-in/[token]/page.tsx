import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { currentActor, loadLink } from '@/app/_lib/session'
import { chooseLanguage } from '@/app/shell/actions'
import { MIN_PASSWORD_LENGTH } from '@/server/people/accounts/passwords'
import { inspectSignInLink } from '@/server/people/accounts/sign-in-links'
import { NewPasswordField } from '@/ui/account/new-password-field'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { Form, SubmitButton } from '@/ui/components/form'
import type { RouteProps } from '@/ui/lib/paths'
import { Entrance } from '@/ui/shell/entrance'
import { openCourse, signInByLink } from '../actions'

export default async function SignInLinkPage({ params }: RouteProps<'token'>): Promise<ReactNode> {
  const t = await getTranslations('signIn.link')
  const { token } = await params
  const user = await loadLink(inspectSignInLink, token)
  if (!user) {
    return (
      <Entrance title={t('usedTitle')} description={t('usedText')} chooseLanguage={chooseLanguage}>
        <ButtonLink href="/sign-in">{t('usePassword')}</ButtonLink>
      </Entrance>
    )
  }
  if (user.addsCourse) {
    const isOwner = (await currentActor())?.id === user.userId
    return (
      <Entrance
        title={user.addsCourse}
        description={t(isOwner ? 'addsCourse' : 'signInFirst')}
        chooseLanguage={chooseLanguage}
      >
        <Card title={user.name} description={user.signInName}>
          {isOwner ? (
            <Form action={openCourse} values={{ token }}>
              {user.hasPassword && (
                <>
                  <p className="text-sm">{t('ownPassword')}</p>
                  <NewPasswordField minLength={MIN_PASSWORD_LENGTH} />
                </>
              )}
              <SubmitButton className="w-full">{t('openCourse')}</SubmitButton>
            </Form>
          ) : (
            <ButtonLink href={`/sign-in?next=/sign-in/${token}`} variant="primary">
              {t('submit')}
            </ButtonLink>
          )}
        </Card>
      </Entrance>
    )
  }
  return (
    <Entrance title={t('title')} description={t('description')} chooseLanguage={chooseLanguage}>
      <Card title={user.name} description={user.signInName}>
        <Form action={signInByLink} values={{ token }}>
          <SubmitButton className="w-full">{t('submit')}</SubmitButton>
        </Form>
      </Card>
    </Entrance>
  )
}
