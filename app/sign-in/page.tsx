import { redirect } from 'next/navigation'
import type { ReactNode } from 'react'
import { getContext } from '@/server/base/context'
import { signInMethods } from '@/server/people/accounts/sign-on-settings'
import { Card } from '../components/card'
import { TextField } from '../components/fields'
import { Form, SubmitButton } from '../components/form'
import { Link } from '../components/link'
import { getTranslations } from '../lib/i18n'
import type { RouteProps } from '../lib/paths'
import { localPath } from '../lib/security'
import { currentActor } from '../lib/session'
import { Entrance } from '../shell/entrance'
import { OrPassword, SignOnButton } from '../sign-on/sign-on-button'
import { signIn } from './actions'

export default async function SignInPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const t = await getTranslations('signIn')
  const next = localPath((await searchParams).next)
  if (await currentActor()) redirect(next)
  const { provider, passwords } = await signInMethods(getContext())
  return (
    <Entrance title={t('title')} description={t('description')}>
      {provider && <SignOnButton provider={provider} next={next} />}
      {provider && passwords && <OrPassword />}
      {passwords && (
        <>
          <Card>
            <Form action={signIn} values={{ next }}>
              <TextField
                name="email"
                label={t('email')}
                inputMode="email"
                autoComplete="username"
                autoCapitalize="none"
                required
              />
              <TextField
                name="password"
                label={t('password')}
                type="password"
                autoComplete="current-password"
                required
              />
              <SubmitButton variant={provider ? 'secondary' : 'primary'} className="w-full">
                {t('title')}
              </SubmitButton>
            </Form>
          </Card>
          <p className="text-sm">
            <Link href="/reset-password">{t('forgot')}</Link>
          </p>
        </>
      )}
      <p className="text-sm text-muted">{t('help')}</p>
    </Entrance>
  )
}
