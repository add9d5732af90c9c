import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { ButtonLink } from '@/ui/components/button'
import { Page, PageHeader } from '@/ui/components/page-frame'

export default async function NotFound(): Promise<ReactNode> {
  const t = await getTranslations('shell')
  return (
    <Page width="narrow">
      <PageHeader title={t('notFound.title')} description={t('notFound.text')} />
      <div>
        <ButtonLink href="/">{t('home')}</ButtonLink>
      </div>
    </Page>
  )
}
