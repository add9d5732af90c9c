import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Trial } from '@/grader/report'
import type { SubmissionSummary } from '@/server/coursework/submissions/submission-summary'
import { Button } from '@/ui/components/button'
import { EmptyState } from '@/ui/components/empty-state'
import { FailureNotice } from '@/ui/components/failure-notice'
import { Time } from '@/ui/components/time'
import { outcomeOf } from '@/ui/lib/outcome'
import type { ReportActions } from '@/ui/report/check-item'
import { cleanRunOf, OutcomeBanner, ReportView, RunView } from '@/ui/report/report-view'
import type { Shown } from './use-attempts'
import type { Fetched } from './use-work-state'

interface ResultPaneProps extends ReportActions {
  onRerun: (trial: Trial) => void
  shown?: Shown
  submissions: SubmissionSummary[]
  fetched: Fetched
  /** Whether the editor now holds other code than this result is about. */
  outdated: boolean
  /** What to do after an accepted submission. */
  next: ReactNode
}

export function ResultPane({ shown, submissions, fetched, outdated, next, ...actions }: ResultPaneProps): ReactNode {
  const t = useTranslations()
  if (!shown) return <EmptyState title={t('workbench.result.none')}>{t('workbench.result.noneText')}</EmptyState>

  const caption = (text: ReactNode, trial?: Trial): ReactNode => (
    <div className="flex min-h-7 flex-wrap items-center justify-between gap-x-4 text-[0.8125rem] text-muted">
      <p>{text}</p>
      {outdated && <p>{t('workbench.result.outdated')}</p>}
      {trial && (
        <Button small variant="quiet" icon="again" onClick={() => actions.onRerun(trial)}>
          {t('report.rerun')}
        </Button>
      )}
    </div>
  )

  if (shown.kind === 'run') {
    // A case that did not get to run has no button of its own.
    const stranded = shown.report && !shown.report.results.some(({ run }) => run) ? shown.trial : undefined
    return (
      <div className="-mt-2 flex flex-col gap-1.5">
        {caption(t(shown.trial ? 'workbench.result.trial' : 'workbench.result.examples'), stranded)}
        {shown.report ? (
          <RunView key={shown.number} report={shown.report} {...actions} />
        ) : (
          <OutcomeBanner outcome="running" title={t('workbench.result.running')} note={t('workbench.runHelp')} />
        )}
      </div>
    )
  }

  const index = submissions.findIndex(({ id }) => id === shown.id)
  const summary: SubmissionSummary | undefined = submissions[index]
  const { work, failure, retry } = fetched
  return (
    <div className="-mt-2 flex flex-col gap-1.5">
      {caption(
        summary && (
          <>
            {t('submission.number', { number: submissions.length - index })} · <Time value={summary.receivedAt} />
          </>
        ),
      )}
      {work?.report ? (
        <ReportView key={work.id} report={work.report} {...actions} />
      ) : (
        <OutcomeBanner
          outcome={summary ? outcomeOf(summary) : 'queued'}
          note={summary?.place ? t('queue.place', { place: summary.place }) : undefined}
        />
      )}
      {failure && (
        <FailureNotice
          failure={failure}
          actions={
            <Button small onClick={retry}>
              {t('shell.error.retry')}
            </Button>
          }
        />
      )}
      {work?.report?.verdict === 'accepted' && <div className="mt-3">{next}</div>}
    </div>
  )
}

/** Tells a screen reader of each verdict. It stands outside the panes, since a hidden one announces nothing. */
export function Announcer({ shown, submissions }: Pick<ResultPaneProps, 'shown' | 'submissions'>): ReactNode {
  const t = useTranslations()
  const index = shown?.kind === 'submission' ? submissions.findIndex(({ id }) => id === shown.id) : -1
  const parts: string[] = []
  if (shown?.kind === 'run') {
    const verdict = shown.report?.verdict
    parts.push(
      t(
        !verdict
          ? 'workbench.result.running'
          : verdict === 'accepted'
            ? `report.${cleanRunOf(shown.report!)}`
            : `report.verdicts.${verdict}`,
      ),
    )
  } else if (index >= 0) {
    const { points, maxPoints } = submissions[index]
    parts.push(
      t('submission.number', { number: submissions.length - index }),
      t(`report.verdicts.${outcomeOf(submissions[index])}`),
    )
    if (points !== null && maxPoints !== null) parts.push(t('workbench.result.points', { points, maxPoints }))
  }
  return (
    <p role="status" data-testid="announcer" className="sr-only">
      {parts.join('. ')}
    </p>
  )
}
