import type { ReactNode } from 'react'
import { getConnection } from '@/server/campus/sign-on/start-sign-on'
import { Card } from '../components/card'
import { Form, SubmitButton } from '../components/form'
import { Notice } from '../components/notice'
import { getTranslations } from '../lib/i18n'
import { load } from '../lib/session'
import { connect } from './actions'

/** `next` is the page that it stands on. */
export async function ConnectionCard({ next }: { next: string }): Promise<ReactNode> {
  const t = await getTranslations('signOn.connection')
  const connection = await load(getConnection)
  if (!connection || !(connection.connected || connection.mayConnect)) return null
  const { provider, connected, mayConnect } = connection
  return (
    <Card title={t('title', { provider })} description={!connected && t('description', { provider })}>
      {connected && <Notice tone="good">{t('connected', { provider })}</Notice>}
      {mayConnect && (
        <Form action={connect} values={{ next }}>
          <SubmitButton variant="secondary">{t(connected ? 'replace' : 'connect')}</SubmitButton>
        </Form>
      )}
    </Card>
  )
}
