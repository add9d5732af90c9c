import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { agreeToRegister } from '@/app/admin/lti/actions'
import { isPlatformUrl } from '@/server/campus/lti/fields'
import { requireAdmin } from '@/server/people/access'
import { Card } from '@/ui/components/card'
import { Page, PageHeader } from '@/ui/components/page-frame'
import type { RouteProps } from '@/ui/lib/paths'
import { ConsentForm } from '@/ui/lti/consent-form'

async function ConsentPage({ searchParams }: RouteProps): Promise<ReactNode> {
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
        <ConsentForm configuration={configuration} token={String(token)} action={agreeToRegister} />
      </Card>
    </Page>
  )
}

export default withMessages(['lti.consent'], ConsentPage)
