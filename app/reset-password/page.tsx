import { redirect } from 'next/navigation'
import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { chooseLanguage } from '@/app/shell/actions'
import { getContext } from '@/server/base/context'
import { signInMethods } from '@/server/people/accounts/sign-on-settings'
import { Card } from '@/ui/components/card'
import { TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Link } from '@/ui/components/link'
import { Entrance } from '@/ui/shell/entrance'
import { askForReset } from './actions'

export default async function ForgottenPasswordPage(): Promise<ReactNode> {
  const t = await getTranslations()
  if (!(await signInMethods(getContext())).passwords) redirect('/sign-in')
  const sendsMail = getContext().mail !== null
  return (
    <Entrance
      title={t('account.reset.title')}
      description={t(`account.reset.${sendsMail ? 'byMail' : 'noMail'}`)}
      chooseLanguage={chooseLanguage}
    >
      {sendsMail && (
        <Card>
          <Form action={askForReset} success={t('account.reset.sent')}>
            <TextField
              name="email"
              label={t('signIn.email')}
              inputMode="email"
              autoComplete="username"
              autoCapitalize="none"
              required
            />
            <SubmitButton className="w-full">{t('account.reset.send')}</SubmitButton>
          </Form>
        </Card>
      )}
      <p className="text-sm">
        <Link href="/sign-in">{t('account.reset.back')}</Link>
      </p>
    </Entrance>
  )
}
