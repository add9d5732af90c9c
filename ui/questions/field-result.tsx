import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Label, Replay, Step } from '@/grader/picture'
import type { CheckResult } from '@/grader/report'
import { toneClasses } from '@/ui/components/badge'
import { Icon } from '@/ui/components/icons'
import { useWords } from '@/ui/i18n/report-words'
import { Pictures } from '@/ui/pictures/pictures'
import { ReplayPlayer } from '@/ui/pictures/replay-player'
import { isSame } from './answers'
import { Said } from './typeset'

const looks = {
  right: { icon: 'check', tone: 'good' },
  partly: { icon: 'half', tone: 'warn' },
  wrong: { icon: 'cross', tone: 'bad' },
} as const

/** A step of a trace and its outcome have one picture. Joined, they get the number that the message gives that step. */
function byTraceStep(replay: Replay, words: (label: Label) => string): Replay {
  const steps: Step[] = []
  let broken: number | undefined
  for (const [index, step] of replay.steps.entries()) {
    const last = steps.at(-1)
    if (last?.text && step.text && isSame(last.views, step.views)) last.text = `${words(last.text)} ${words(step.text)}`
    else steps.push({ ...step })
    if (index === replay.broken) broken = steps.length - 1
  }
  return { ...replay, steps, broken }
}

/** What a report says of one field. It is `outdated` once the answer above it has been changed. */
export function FieldResult({ check, outdated }: { check: CheckResult; outdated: boolean }): ReactNode {
  const t = useTranslations()
  const words = useWords()
  const { passed, points, maxPoints, message, messageKey = '', messageParams = {}, notes = [] } = check
  const { views = [], replay } = check.counterexample ?? {}
  const state = passed ? 'right' : points > 0 ? 'partly' : 'wrong'
  // How a formula was read is said under its box already.
  const remarks = notes.filter(({ key }) => !key.startsWith('formula.'))
  const said = message ? [{ key: messageKey, params: messageParams, text: message }, ...remarks] : remarks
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
      {replay && <ReplayPlayer key={JSON.stringify(replay)} replay={byTraceStep(replay, words)} />}
      {views.length > 0 && (
        <div className="picture-stage rounded-xl border">
          <Pictures views={views} />
        </div>
      )}
    </div>
  )
}
