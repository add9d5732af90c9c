'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Button, ButtonLink } from '@/ui/components/button'
import { Page, PageHeader } from '@/ui/components/page-frame'

export default function ErrorPage({ error, retry }: { error: { digest?: string }; retry: () => void }): ReactNode {
  const t = useTranslations('shell')
  return (
    <Page width="narrow">
      <PageHeader title={t('error.title')} description={t('error.text')} />
      {error.digest && <p className="text-sm text-muted">{t('error.reference', { digest: error.digest })}</p>}
      <div className="flex gap-2">
        <Button variant="primary" onClick={retry}>
          {t('error.retry')}
        </Button>
        <ButtonLink href="/">{t('home')}</ButtonLink>
      </div>
    </Page>
  )
}
