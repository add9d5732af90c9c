import type { ReactNode } from 'react'
import { ButtonLink } from '@/ui/components/button'
import { Notice } from '@/ui/components/notice'
import { getTranslations } from '@/ui/i18n/translate'
import { paths } from '@/ui/lib/paths'

interface FailedGradingsNoticeProps {
  course: string
  count: number
}

/** For staff only. */
export async function FailedGradingsNotice({ course, count }: FailedGradingsNoticeProps): Promise<ReactNode> {
  const t = await getTranslations('queue.errors')
  if (count === 0) return null
  const link = (
    <ButtonLink small href={`${paths.course(course)}/failed-gradings`}>
      {t('show')}
    </ButtonLink>
  )
  return <Notice tone="warn" title={t('notice', { count })} actions={link} />
}
