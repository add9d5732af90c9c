import type { ReactNode } from 'react'
import { Card } from '@/app/components/card'
import { Confirm } from '@/app/components/confirm'
import { CopyField } from '@/app/components/copy-field'
import { Form, SubmitButton } from '@/app/components/form'
import { getTranslations } from '@/app/lib/i18n'
import { load } from '@/app/lib/session'
import { getJoinLink } from '@/server/courses/join-links'
import { replaceJoinLink } from './actions'

export async function JoinLink({ course }: { course: string }): Promise<ReactNode> {
  const t = await getTranslations('people.joinLink')
  const url = await load(getJoinLink, { course })
  return (
    <Card title={t('title')} description={t(url ? 'on' : 'off')}>
      {url ? (
        <>
          <CopyField label={t('label')} value={url} />
          <div className="flex flex-wrap gap-2">
            <Confirm
              small
              variant="secondary"
              label={t('replace')}
              title={t('replaceQuestion')}
              action={replaceJoinLink}
              values={{ course, enabled: 'true' }}
            >
              <p>{t('endsOld')}</p>
            </Confirm>
            <Confirm
              small
              label={t('disable')}
              title={t('disableQuestion')}
              action={replaceJoinLink}
              values={{ course }}
            >
              <p>{t('endsOld')}</p>
            </Confirm>
          </div>
        </>
      ) : (
        <Form action={replaceJoinLink} values={{ course, enabled: 'true' }}>
          <SubmitButton>{t('enable')}</SubmitButton>
        </Form>
      )}
    </Card>
  )
}
