import type { ReactNode } from 'react'
import { ButtonLink } from './components/button'
import { Page, PageHeader } from './components/page-frame'
import { getTranslations } from './lib/i18n'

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
