import type { ReactNode } from 'react'
import type { QuestionUse } from '@/server/coursework/fixed-questions/list-questions'
import { ButtonLink } from '@/ui/components/button'
import { Notice } from '@/ui/components/notice'
import { getTranslations } from '@/ui/i18n/translate'
import { paths } from '@/ui/lib/paths'

interface RegradeNoticeProps {
  course: string
  title: string
  uses: QuestionUse[]
}

/** It stays for as long as any answer has the points of an earlier key. */
export async function RegradeNotice({ course, title, uses }: RegradeNoticeProps): Promise<ReactNode> {
  const t = await getTranslations('fixedQuestions.regrade')
  const links = uses
    .filter(({ toRegrade }) => toRegrade > 0)
    .map((use) => (
      <ButtonLink key={use.slug} small icon="again" href={`${paths.assignment(course, use.slug)}/regrade`}>
        {t('link', { title: use.title, count: use.toRegrade })}
      </ButtonLink>
    ))
  if (links.length === 0) return null
  return (
    <Notice tone="warn" title={t('title', { title })} actions={links}>
      {t('text')}
    </Notice>
  )
}
