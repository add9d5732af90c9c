import type { ReactNode } from 'react'
import type { AssignmentRef } from '@/server/coursework/assignments/find-assignment'
import type { OwnTeam } from '@/server/coursework/teams/get-own-team'
import { Card } from '@/ui/components/card'
import { Confirm } from '@/ui/components/confirm'
import { TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { getLocale, getTranslations } from '@/ui/i18n/translate'
import type { FormAction } from '@/ui/lib/result'

interface Props {
  place: AssignmentRef
  team: OwnTeam | null
  actions: Record<'invite' | 'accept' | 'dismiss' | 'leave', FormAction>
}

const ROW = 'flex flex-wrap items-center gap-2 py-2.5 text-sm'
const TEXT = 'min-w-0 flex-1 basis-48 wrap-anywhere'

/** A student's team on an assignment, and their ways to form one. */
export async function TeamCard({ place, team, actions }: Props): Promise<ReactNode> {
  if (!team) return null
  const t = await getTranslations('teams.own')
  const list = new Intl.ListFormat(await getLocale())
  const { teamSize, teammates, fixed, sent, received } = team
  const hasTeam = teammates.length > 0
  const leave = !fixed && hasTeam && (
    <Confirm small label={t('leave')} title={t('leaveQuestion')} action={actions.leave} values={place}>
      <p>{t('leaveText')}</p>
    </Confirm>
  )
  return (
    <Card title={t('title')} description={t('text', { size: teamSize })} actions={leave}>
      <div role="status" className="text-sm">
        <p className="font-medium wrap-anywhere">
          {hasTeam ? t('with', { names: list.format(teammates) }) : t('alone')}
        </p>
        <p className="text-muted">{t(`fixed.${fixed ?? 'open'}`)}</p>
      </div>
      <ul className="divide-y border-y empty:hidden">
        {received.map(({ id, from, others }) => (
          <li key={id} className={ROW}>
            <p className={TEXT}>
              {others.length > 0 ? t('invitedToJoin', { from, names: list.format(others) }) : t('invited', { from })}
            </p>
            <Form action={actions.accept} values={{ ...place, id }}>
              <SubmitButton small aria-label={t('acceptOf', { from })}>
                {t('accept')}
              </SubmitButton>
            </Form>
            <Form action={actions.dismiss} values={{ ...place, id }}>
              <SubmitButton small variant="quiet" aria-label={t('declineOf', { from })}>
                {t('decline')}
              </SubmitButton>
            </Form>
          </li>
        ))}
        {sent.map(({ id, addressedTo }) => (
          <li key={id} className={ROW}>
            <p className={TEXT}>{t('waiting', { to: addressedTo })}</p>
            <Form action={actions.dismiss} values={{ ...place, id }}>
              <SubmitButton small variant="quiet" aria-label={t('withdrawOf', { to: addressedTo })}>
                {t('withdraw')}
              </SubmitButton>
            </Form>
          </li>
        ))}
      </ul>
      {!fixed && teammates.length + 1 < teamSize && (
        <Form action={actions.invite} values={place} reset>
          <TextField
            name="classmate"
            label={t('classmate')}
            hint={t('classmateHint')}
            maxLength={200}
            autoComplete="off"
            required
          />
          <SubmitButton variant="secondary">{t('invite')}</SubmitButton>
        </Form>
      )}
    </Card>
  )
}
