'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { CheckResult, Report, RunReport } from '@/grader/report'
import type { RunResult } from '@/server/coursework/submissions/run-code'
import { toneClasses } from '@/ui/components/badge'
import { CodeBlock } from '@/ui/components/code-block'
import { Icon } from '@/ui/components/icons'
import type { Outcome } from '@/ui/lib/outcome'
import { CheckItem, type ReportActions } from './check-item'
import { outcomeLook } from './verdict-badge'

interface BannerProps {
  outcome: Outcome
  title?: string
  note?: ReactNode
  points?: string
}

export function OutcomeBanner({ outcome, title, note, points }: BannerProps): ReactNode {
  const t = useTranslations('report')
  const { tone, icon } = outcomeLook(outcome)
  return (
    <div data-outcome={outcome} className={`flex items-center gap-3 rounded-xl px-4 py-2.5 ${toneClasses[tone]}`}>
      <Icon name={icon} className="text-xl" />
      <div className="flex min-w-0 flex-1 flex-wrap items-baseline gap-x-3">
        <h2 className="font-serif text-xl leading-tight font-semibold">{title ?? t(`verdicts.${outcome}`)}</h2>
        <p className="text-[0.8125rem] text-ink">{note ?? t(`explanations.${outcome}`)}</p>
      </div>
      {points && <p className="font-serif text-xl font-semibold whitespace-nowrap tabular-nums">{points}</p>}
    </div>
  )
}

function Output({ report }: { report: Report | RunReport }): ReactNode {
  const t = useTranslations('report')
  if (!report.output) return null
  return (
    <div className="flex flex-col gap-2">
      <h3 className="eyebrow">{t('output')}</h3>
      <CodeBlock label={t('output')}>{report.output}</CodeBlock>
      {report.outputTruncated && <p className="text-[0.8125rem] text-muted">{t('outputTruncated')}</p>}
    </div>
  )
}

/** Failures come first, so that their pictures need no scrolling. */
function failedFirst<Result extends Pick<CheckResult, 'passed' | 'verdict'>>(results: Result[]): Result[] {
  const failed = ({ passed, verdict }: Result): number => Number(!passed && verdict !== undefined)
  return [...results].sort((a, b) => failed(b) - failed(a))
}

/** A graded submission's report, open at its first failure. Give it a `key` if the report can change. */
export function ReportView({ report, ...actions }: { report: Report } & ReportActions): ReactNode {
  const t = useTranslations('report')
  const firstFailure = report.checks.find((check) => check.verdict)
  const points = ({ points, maxPoints }: { points: number; maxPoints: number }): string =>
    t('points', { points, maxPoints })
  return (
    <div className="flex flex-col gap-2">
      <OutcomeBanner
        outcome={report.verdict}
        points={report.verdict === 'platform-error' ? undefined : points(report)}
      />
      <ul className="divide-y">
        {failedFirst(report.checks).map((check) => (
          <CheckItem
            key={check.id}
            result={{ ...check, check: check.id, run: check.counterexample }}
            points={points(check)}
            startOpen={check === firstFailure}
            {...actions}
          />
        ))}
      </ul>
      <Output report={report} />
    </div>
  )
}

/** The key of what to call a run in which nothing went wrong. One that tried no case has broken no rule either. */
export function cleanRunOf({ held, results }: RunResult): 'runHeld' | 'runEmpty' | 'runPassed' {
  return held ? 'runHeld' : results.length === 0 ? 'runEmpty' : 'runPassed'
}

/** The answer to Run. */
export function RunView({ report, ...actions }: { report: RunResult } & ReportActions): ReactNode {
  const t = useTranslations('report')
  const { results, verdict } = report
  const opened = results.find((result) => !result.passed) ?? (results.length === 1 ? results[0] : undefined)
  const passed = results.filter((result) => result.passed).length
  const ran = verdict !== 'bad-input' && verdict !== 'platform-error' && verdict !== 'compile-error'
  const clean = cleanRunOf(report)
  return (
    <div className="flex flex-col gap-2">
      {verdict === 'accepted' && clean !== 'runPassed' ? (
        <OutcomeBanner outcome="held-back" title={t(clean)} note={t(`${clean}Text`)} />
      ) : (
        <OutcomeBanner
          outcome={verdict}
          title={verdict === 'accepted' ? t('runPassed') : undefined}
          note={ran && !report.held ? t('runSummary', { passed, count: results.length }) : undefined}
        />
      )}
      <ul className="divide-y">
        {failedFirst(results).map((result, index) => (
          <CheckItem key={index} result={result} startOpen={result === opened} {...actions} />
        ))}
      </ul>
      <Output report={report} />
    </div>
  )
}
