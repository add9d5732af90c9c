import type { ReactNode } from 'react'
import { Confirm } from '@/app/components/confirm'
import { CopyField } from '@/app/components/copy-field'
import { Form, SubmitButton } from '@/app/components/form'
import { getTranslations } from '@/app/lib/i18n'
import { load } from '@/app/lib/session'
import { getJoinLink } from '@/server/people/courses/join-links'
import { replaceJoinLink } from './actions'

/** The course's link, or a section's. */
export async function JoinLink({ course, sectionId = '' }: { course: string; sectionId?: string }): Promise<ReactNode> {
  const t = await getTranslations('people.joinLink')
  const values = { course, sectionId }
  const url = await load(getJoinLink, values)
  if (!url) {
    return (
      <Form action={replaceJoinLink} values={{ ...values, enabled: 'true' }}>
        <SubmitButton variant="secondary" small>
          {t('enable')}
        </SubmitButton>
      </Form>
    )
  }
  return (
    <>
      <CopyField label={t(sectionId ? 'sectionLabel' : 'label')} value={url} />
      <div className="flex flex-wrap gap-2">
        <Confirm
          small
          variant="secondary"
          label={t('replace')}
          title={t('replaceQuestion')}
          action={replaceJoinLink}
          values={{ ...values, enabled: 'true' }}
        >
          <p>{t('endsOld')}</p>
        </Confirm>
        <Confirm small label={t('disable')} title={t('disableQuestion')} action={replaceJoinLink} values={values}>
          <p>{t('endsOld')}</p>
        </Confirm>
      </div>
    </>
  )
}
