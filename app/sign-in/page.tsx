import { redirect } from 'next/navigation'
import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { localPath } from '@/app/_lib/security'
import { currentActor } from '@/app/_lib/session'
import { chooseLanguage } from '@/app/shell/actions'
import { getContext } from '@/server/base/context'
import { signInMethods } from '@/server/people/accounts/sign-on-settings'
import { Card } from '@/ui/components/card'
import { TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Link } from '@/ui/components/link'
import type { RouteProps } from '@/ui/lib/paths'
import { Entrance } from '@/ui/shell/entrance'
import { OrPassword, SignOnButton } from '@/ui/sign-on/sign-on-button'
import { signIn } from './actions'

export default async function SignInPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const t = await getTranslations('signIn')
  const next = localPath((await searchParams).next)
  if (await currentActor()) redirect(next)
  const { provider, passwords } = await signInMethods(getContext())
  return (
    <Entrance title={t('title')} description={t('description')} chooseLanguage={chooseLanguage}>
      {provider && <SignOnButton provider={provider} next={next} />}
      {provider && passwords && <OrPassword />}
      {passwords && (
        <>
          <Card>
            <Form action={signIn} values={{ next }}>
              <TextField
                name="email"
                label={t('email')}
                hint={t('emailHint')}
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
