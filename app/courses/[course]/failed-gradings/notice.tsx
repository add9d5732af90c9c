import type { ReactNode } from 'react'
import { ButtonLink } from '@/app/components/button'
import { Notice } from '@/app/components/notice'
import { getTranslations } from '@/app/lib/i18n'
import { paths } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { countPlatformErrors } from '@/server/coursework/submissions/platform-errors'

/** For staff only. */
export async function FailedGradingsNotice({ course }: { course: string }): Promise<ReactNode> {
  const t = await getTranslations('queue.errors')
  const count = await load(countPlatformErrors, { course })
  if (count === 0) return null
  const link = (
    <ButtonLink small href={`${paths.course(course)}/failed-gradings`}>
      {t('show')}
    </ButtonLink>
  )
  return <Notice tone="warn" title={t('notice', { count })} actions={link} />
}
