import type { ReactNode } from 'react'
import { Card } from '@/app/components/card'
import { Form, SubmitButton } from '@/app/components/form'
import { getTranslations } from '@/app/lib/i18n'
import { load } from '@/app/lib/session'
import type { AssignmentRef } from '@/server/coursework/assignments/find-assignment'
import { getLateDays } from '@/server/coursework/assignments/late-days'
import { setLateDays } from '../actions'

export async function LateDaysCard(ref: AssignmentRef): Promise<ReactNode> {
  const t = await getTranslations('assignment.lateDays')
  const days = await load(getLateDays, ref)
  if (!days) return null
  const { spent, left, least, most } = days
  return (
    <Card title={t('title')} description={t('text')}>
      <p role="status" className="text-sm">
        {t('standing', { spent, left })}
      </p>
      {least < most && (
        <Form action={setLateDays} values={{ ...ref }} className="flex flex-wrap gap-2">
          {spent < most && (
            <SubmitButton variant="secondary" name="days" value={spent + 1}>
              {t('spend')}
            </SubmitButton>
          )}
          {spent > least && (
            <SubmitButton variant="quiet" name="days" value={spent - 1}>
              {t('takeBack')}
            </SubmitButton>
          )}
        </Form>
      )}
    </Card>
  )
}
