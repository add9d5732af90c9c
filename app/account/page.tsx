import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load, requireActor } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { chooseLanguage } from '@/app/shell/actions'
import { connect } from '@/app/sign-on/actions'
import { getContext } from '@/server/base/context'
import { getConnection } from '@/server/campus/sign-on/start-sign-on'
import { listApiTokens } from '@/server/people/accounts/api-tokens'
import { MIN_PASSWORD_LENGTH } from '@/server/people/accounts/passwords'
import { getPasswordState } from '@/server/people/accounts/set-password'
import { signInMethods } from '@/server/people/accounts/sign-on-settings'
import { ExportButton } from '@/ui/account/export-button'
import { NewPasswordField } from '@/ui/account/new-password-field'
import { NewToken } from '@/ui/account/new-token'
import { Card } from '@/ui/components/card'
import { Confirm } from '@/ui/components/confirm'
import { TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { Table } from '@/ui/components/table'
import { Time } from '@/ui/components/time'
import { LanguageChoice, ThemeChoice } from '@/ui/shell/preferences'
import { ConnectionCard } from '@/ui/sign-on/connection-card'
import { changePassword, createToken, exportData, rename, revokeToken } from './actions'

async function AccountPage(): Promise<ReactNode> {
  const t = await getTranslations('account')
  const actor = await requireActor()
  const { passwords } = await signInMethods(getContext())
  return (
    <Page width="text">
      <PageHeader title={t('title')} description={actor.email} />
      <Card title={t('profile')}>
        <Form action={rename} saved={{ name: actor.name }} success={t('saved')}>
          <TextField
            name="name"
            label={t('name')}
            hint={t('nameHint')}
            defaultValue={actor.name}
            autoComplete="name"
            required
            maxLength={200}
          />
          <SubmitButton variant="secondary">{t('saveName')}</SubmitButton>
        </Form>
      </Card>
      <Card title={t('appearance')}>
        <LanguageChoice action={chooseLanguage} />
        <ThemeChoice />
      </Card>
      <ConnectionCard next="/account" connection={await load(getConnection)} connect={connect} />
      {passwords && <Password />}
      <Tokens />
      <Card title={t('data.title')} description={t('data.description')}>
        <ExportButton userId={actor.id} action={exportData} />
      </Card>
    </Page>
  )
}

async function Password(): Promise<ReactNode> {
  const t = await getTranslations('account.password')
  const { hasPassword, needsCurrentPassword, signInName } = await load(getPasswordState)
  if (!signInName) return null
  return (
    <Card title={t('title')} description={t(hasPassword ? 'description' : 'none')}>
      <p className="text-sm">{t('signInName', { name: signInName })}</p>
      <Form action={changePassword} success={t('saved')} reset>
        {needsCurrentPassword && (
          <TextField
            name="currentPassword"
            label={t('current')}
            type="password"
            autoComplete="current-password"
            required
          />
        )}
        <NewPasswordField minLength={MIN_PASSWORD_LENGTH} />
        <SubmitButton variant="secondary">{t('save')}</SubmitButton>
      </Form>
    </Card>
  )
}

async function Tokens(): Promise<ReactNode> {
  const t = await getTranslations('account.tokens')
  const tokens = await load(listApiTokens)
  return (
    <Card title={t('title')} description={t('description')} flush>
      {tokens.length > 0 && (
        <div className="border-b">
          <Table label={t('title')} columns={[t('name'), t('createdAt'), t('lastUsed'), null]}>
            {tokens.map(({ id, name, createdAt, lastUsedAt }) => (
              <tr key={id}>
                <th scope="row">{name}</th>
                <td>
                  <Time value={createdAt} format="date" />
                </td>
                <td>{lastUsedAt ? <Time value={lastUsedAt} format="date" /> : t('never')}</td>
                <td className="text-right">
                  <Confirm
                    small
                    label={t('revoke')}
                    title={t('revokeQuestion', { name })}
                    action={revokeToken}
                    values={{ id }}
                  >
                    <p>{t('revokeText')}</p>
                  </Confirm>
                </td>
              </tr>
            ))}
          </Table>
        </div>
      )}
      <div className="p-4">
        <NewToken action={createToken} />
      </div>
    </Card>
  )
}

export default withMessages(['account.data', 'account.tokens'], AccountPage)
