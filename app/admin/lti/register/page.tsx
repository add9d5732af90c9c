import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { Card } from '@/app/components/card'
import { Page, PageHeader } from '@/app/components/page-frame'
import { getTranslations } from '@/app/lib/i18n'
import type { RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { requireAdmin } from '@/server/people/access'
import { isPlatformUrl } from '@/server/campus/lti/fields'
import { ConsentForm } from './consent-form'

export default async function ConsentPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const t = await getTranslations('lti.consent')
  await load(async (_ctx, actor) => requireAdmin(actor))
  const { configuration, token = '' } = await searchParams
  if (typeof configuration !== 'string' || !isPlatformUrl(configuration)) notFound()
  return (
    <Page width="text">
      <PageHeader title={t('title', { host: new URL(configuration).host })} description={t('description')} />
      <Card>
        <p className="text-sm">{t('rights')}</p>
        <p className="font-mono text-xs break-all text-muted">{configuration}</p>
        <ConsentForm configuration={configuration} token={String(token)} />
      </Card>
    </Page>
  )
}
