import type { ReactNode } from 'react'
import type { Connection } from '@/server/campus/sign-on/start-sign-on'
import { Card } from '@/ui/components/card'
import { Form, SubmitButton } from '@/ui/components/form'
import { Notice } from '@/ui/components/notice'
import { getTranslations } from '@/ui/i18n/translate'
import type { FormAction } from '@/ui/lib/result'

interface ConnectionCardProps {
  next: string
  connection: Connection | null
  connect: FormAction
}

/** `next` is the page that it stands on. */
export async function ConnectionCard({ next, connection, connect }: ConnectionCardProps): Promise<ReactNode> {
  const t = await getTranslations('signOn.connection')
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
