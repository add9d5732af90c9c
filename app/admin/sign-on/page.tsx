import type { ReactNode } from 'react'
import { Confirm } from '@/app/components/confirm'
import { Page, PageHeader } from '@/app/components/page-frame'
import { getTranslations } from '@/app/lib/i18n'
import { load } from '@/app/lib/session'
import { ConnectionCard } from '@/app/sign-on/connection-card'
import { getSignOn } from '@/server/campus/sign-on/configure'
import { remove } from './actions'
import { SettingsForm } from './settings-form'

export default async function SignOnPage(): Promise<ReactNode> {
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
      <SettingsForm {...view} />
      <ConnectionCard next="/admin/sign-on" />
    </Page>
  )
}
