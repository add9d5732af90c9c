import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { CheckResult } from '@/grader/report'
import { toneClasses } from '@/ui/components/badge'
import { Icon } from '@/ui/components/icons'
import { Pictures } from '@/ui/pictures/pictures'
import { ReplayPlayer } from '@/ui/pictures/replay-player'
import { Said } from './typeset'

const looks = {
  right: { icon: 'check', tone: 'good' },
  partly: { icon: 'half', tone: 'warn' },
  wrong: { icon: 'cross', tone: 'bad' },
} as const

/** What a report says of one field. It is `outdated` once the answer above it has been changed. */
export function FieldResult({ check, outdated }: { check: CheckResult; outdated: boolean }): ReactNode {
  const t = useTranslations()
  const { passed, points, maxPoints, message, messageKey = '', messageParams = {}, notes = [] } = check
  const { views = [], replay } = check.counterexample ?? {}
  const state = passed ? 'right' : points > 0 ? 'partly' : 'wrong'
  const said = message ? [{ key: messageKey, params: messageParams, text: message }, ...notes] : notes
  return (
    <div data-result={state} className="flex min-w-0 flex-col gap-2">
      <div className={`rounded-lg px-3 py-2 text-sm ${toneClasses[outdated ? 'neutral' : looks[state].tone]}`}>
        <p className="flex flex-wrap items-center gap-x-1.5 font-semibold">
          <Icon name={looks[state].icon} />
          {t(`quiz.result.${state}`)}
          {outdated && <span className="font-normal">{t('quiz.result.outdated')}</span>}
          <span className="ml-auto tabular-nums">{t('report.points', { points, maxPoints })}</span>
        </p>
        {said.map((one, index) => (
          <div key={index} className="mt-1 text-ink">
            <Said message={one} />
          </div>
        ))}
      </div>
      {replay && <ReplayPlayer key={JSON.stringify(replay)} replay={replay} />}
      {views.length > 0 && (
        <div className="picture-stage rounded-xl border">
          <Pictures views={views} />
        </div>
      )}
    </div>
  )
}
