import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load, requireActor } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { exportData } from '@/app/account/actions'
import { getUser, userValues } from '@/server/people/accounts/manage-users'
import { ExportButton } from '@/ui/account/export-button'
import { LiveLinks } from '@/ui/account/live-links'
import { OneTimeLinkForm } from '@/ui/account/one-time-link'
import { RightsFields } from '@/ui/admin/rights'
import { Card } from '@/ui/components/card'
import { Confirm } from '@/ui/components/confirm'
import { Checkbox, TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Page, PageHeader } from '@/ui/components/page-frame'
import type { RouteProps } from '@/ui/lib/paths'
import { editUser, eraseUser, makeUserLink, revokeUserLinks } from '../actions'

async function UserPage({ params }: RouteProps<'user'>): Promise<ReactNode> {
  const t = await getTranslations()
  const user = await load(getUser, { userId: (await params).user })
  const values = { userId: user.id }
  return (
    <Page width="text">
      <PageHeader
        title={user.name}
        description={t('users.courses', { count: user.courses.length, titles: user.courses.join(', ') })}
        back={{ href: '/admin/users', label: t('users.title') }}
      />
      <Card>
        <Form action={editUser} values={values} saved={userValues(user)} success={t('account.saved')}>
          <div className="grid gap-4 sm:grid-cols-2">
            {(['name', 'email', 'login', 'studentId'] as const).map((name) => (
              <TextField
                key={name}
                name={name}
                label={t(`people.${name}`)}
                defaultValue={user[name] ?? ''}
                required={name === 'name'}
                autoComplete="off"
              />
            ))}
          </div>
          <RightsFields user={user} />
          <SubmitButton>{t('common.save')}</SubmitButton>
        </Form>
      </Card>
      <Card title={t('account.link.title')} description={t('account.link.description')}>
        <OneTimeLinkForm action={makeUserLink} values={values} revoked={user.liveLinks === 0}>
          <SubmitButton variant="secondary">{t('account.link.make')}</SubmitButton>
        </OneTimeLinkForm>
        <LiveLinks count={user.liveLinks} values={values} revoke={revokeUserLinks} />
      </Card>
      <Card title={t('users.data')} description={t('users.dataText')}>
        <div className="flex flex-wrap items-start gap-2">
          <ExportButton userId={user.id} action={exportData} />
          {user.id !== (await requireActor()).id && (
            <Confirm
              label={t('users.erase')}
              title={t('users.eraseQuestion', { name: user.name })}
              action={eraseUser}
              values={values}
            >
              <p>{t('users.eraseText')}</p>
              <Checkbox name="understood" label={t('users.eraseUnderstood')} required />
            </Confirm>
          )}
        </div>
      </Card>
    </Page>
  )
}

export default withMessages(['account.data', 'account.link'], UserPage)
