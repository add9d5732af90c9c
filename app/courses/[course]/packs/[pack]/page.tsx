import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { getLocalizer, getTranslations, languageOf } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { previewPack } from '@/server/coursework/submissions/preview-exercise'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { Reading } from '@/ui/workbench/reading'

export default async function PreviewReadingPage({ params }: RouteProps<'course' | 'pack'>): Promise<ReactNode> {
  const t = await getTranslations('packs')
  const localize = await getLocalizer()
  const ref = await params
  const { title, reading } = await load(previewPack, ref)
  if (!reading) notFound()
  return (
    <Page width="text">
      <PageHeader title={localize(title)} back={{ href: paths.packs(ref.course), label: t('title') }} />
      <Reading
        source={localize(reading)}
        lang={await languageOf(reading)}
        attachmentHref={paths.previewAttachment(ref.course, ref.pack)}
      />
    </Page>
  )
}
