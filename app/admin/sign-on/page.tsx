import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { connect } from '@/app/sign-on/actions'
import { getSignOn } from '@/server/campus/sign-on/configure'
import { signOnValues } from '@/server/campus/sign-on/edit-settings'
import { getConnection } from '@/server/campus/sign-on/start-sign-on'
import { Confirm } from '@/ui/components/confirm'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { ConnectionCard } from '@/ui/sign-on/connection-card'
import { SettingsForm } from '@/ui/sign-on/settings-form'
import { remove, save } from './actions'

async function SignOnPage(): Promise<ReactNode> {
  const t = await getTranslations('signOn')
  const view = await load(getSignOn)
  return (
    <Page width="text">
      <PageHeader
        title={t('title')}
        description={t('admin.description')}
        actions={
          view.settings && (
            <Confirm label={t('admin.remove')} title={t('admin.removeQuestion')} action={remove}>
              <p>{t('admin.removeText')}</p>
            </Confirm>
          )
        }
      />
      <SettingsForm {...view} saved={view.settings ? signOnValues(view.settings) : undefined} action={save} />
      <ConnectionCard next="/admin/sign-on" connection={await load(getConnection)} connect={connect} />
    </Page>
  )
}

export default withMessages(['signOn.admin'], SignOnPage)
