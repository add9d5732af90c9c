import type { ReactNode } from 'react'
import type { AssignmentRef } from '@/server/coursework/assignments/find-assignment'
import type { LateDays } from '@/server/coursework/assignments/late-days'
import { Card } from '@/ui/components/card'
import { Form, SubmitButton } from '@/ui/components/form'
import { getTranslations } from '@/ui/i18n/translate'
import type { FormAction } from '@/ui/lib/result'

interface LateDaysCardProps {
  place: AssignmentRef
  days: LateDays | null
  action: FormAction
}

export async function LateDaysCard({ place, days, action }: LateDaysCardProps): Promise<ReactNode> {
  const t = await getTranslations('assignment.lateDays')
  if (!days) return null
  const { spent, spentByTeammates, left, least, most } = days
  return (
    <Card title={t('title')} description={t('text')}>
      <p role="status" className="text-sm">
        {t('standing', { spent, left })} {spentByTeammates > 0 && t('byTeammates', { days: spentByTeammates })}
      </p>
      {least < most && (
        <Form action={action} values={{ ...place, shown: spent }} className="flex flex-wrap gap-2">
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
