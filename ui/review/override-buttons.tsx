import type { ReactNode } from 'react'
import type { WorkRef } from '@/server/grades/review/student-work'
import type { ItemScore } from '@/server/grades/scores/score'
import { Confirm } from '@/ui/components/confirm'
import { TextField } from '@/ui/components/fields'
import { getTranslations } from '@/ui/i18n/translate'
import type { FormAction } from '@/ui/lib/result'

interface OverrideButtonsProps {
  work: WorkRef
  score: ItemScore
  /** In a team: the one member whom the override is for. */
  member?: string
  action: FormAction
}

export async function OverrideButtons({ work, score, member, action }: OverrideButtonsProps): Promise<ReactNode> {
  const t = await getTranslations('review.override')
  const shared = {
    small: true,
    action,
    values: { ...work, outOf: score.maxPoints, replaces: score.override ? score.points : '' },
  }
  const whose = member && <p className="font-medium wrap-anywhere">{t('member', { name: member })}</p>
  const reason = { name: 'reason', label: t('reason'), maxLength: 1000, required: true }
  return (
    <>
      {!score.unscored && (
        <Confirm {...shared} variant="secondary" label={t('set')} title={t('setTitle')}>
          {whose}
          <p className="text-sm text-muted">{t(score.written ? 'setWrittenText' : 'setText')}</p>
          <TextField
            name="points"
            type="number"
            label={t('points', { maxPoints: score.maxPoints })}
            min={0}
            max={score.maxPoints}
            step="any"
            defaultValue={score.points}
            required
          />
          <TextField {...reason} hint={t('reasonHint')} defaultValue={score.override?.reason} />
        </Confirm>
      )}
      {score.override && (
        <Confirm {...shared} label={t('remove')} title={t('removeTitle')}>
          {whose}
          <p className="text-sm text-muted">{t(score.written ? 'removeWrittenText' : 'removeText')}</p>
          <TextField {...reason} hint={t('removeHint')} />
        </Confirm>
      )}
    </>
  )
}
