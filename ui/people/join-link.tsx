import type { ReactNode } from 'react'
import { Confirm } from '@/ui/components/confirm'
import { CopyField } from '@/ui/components/copy-field'
import { Form, SubmitButton } from '@/ui/components/form'
import { getTranslations } from '@/ui/i18n/translate'
import type { FormAction } from '@/ui/lib/result'

interface JoinLinkProps {
  course: string
  sectionId?: string
  url: string | null
  action: FormAction
}

/** The course's link, or a section's. */
export async function JoinLink({ course, sectionId = '', url, action }: JoinLinkProps): Promise<ReactNode> {
  const t = await getTranslations('people.joinLink')
  const values = { course, sectionId }
  if (!url) {
    return (
      <Form action={action} values={{ ...values, enabled: 'true', keep: 'true' }}>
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
          action={action}
          values={{ ...values, enabled: 'true' }}
        >
          <p>{t('endsOld')}</p>
        </Confirm>
        <Confirm small label={t('disable')} title={t('disableQuestion')} action={action} values={values}>
          <p>{t('endsOld')}</p>
        </Confirm>
      </div>
    </>
  )
}
