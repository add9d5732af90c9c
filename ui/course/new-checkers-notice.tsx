import type { ReactNode } from 'react'
import type { NewCheckers } from '@/server/coursework/packs/new-checkers'
import { Form, SubmitButton } from '@/ui/components/form'
import { Link } from '@/ui/components/link'
import { Notice } from '@/ui/components/notice'
import { getTranslations } from '@/ui/i18n/translate'
import { paths } from '@/ui/lib/paths'
import type { FormAction } from '@/ui/lib/result'

interface NewCheckersNoticeProps {
  course: string
  assignments: NewCheckers[]
  dismiss: FormAction
}

/** For instructors only. */
export async function NewCheckersNotice({ course, assignments, dismiss }: NewCheckersNoticeProps): Promise<ReactNode> {
  const t = await getTranslations('course.newCheckers')
  if (assignments.length === 0) return null
  const button = (
    <Form action={dismiss} values={{ course }}>
      <SubmitButton small variant="secondary">
        {t('dismiss')}
      </SubmitButton>
    </Form>
  )
  return (
    <Notice tone="warn" title={t('title')} actions={button}>
      <p>{t('text')}</p>
      <ul className="mt-1 list-disc pl-5">
        {assignments.map(({ slug, title, behind }) => (
          <li key={slug}>
            {title}
            {behind > 0 && (
              <>
                {' · '}
                <Link href={`${paths.assignment(course, slug)}/regrade`}>{t('regrade', { count: behind })}</Link>
              </>
            )}
          </li>
        ))}
      </ul>
    </Notice>
  )
}
