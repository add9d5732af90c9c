import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { LanguageDescription } from '@/grader/pack'
import type { SubmissionSummary } from '@/server/coursework/submissions/submission-summary'
import { Badge } from '@/ui/components/badge'
import { Button } from '@/ui/components/button'
import { Dialog } from '@/ui/components/dialog'
import { EmptyState } from '@/ui/components/empty-state'
import { FailureNotice } from '@/ui/components/failure-notice'
import { SelectField } from '@/ui/components/fields'
import { Points } from '@/ui/components/score'
import { SourceDiff } from '@/ui/components/source-diff'
import { Time } from '@/ui/components/time'
import { outcomeOf } from '@/ui/lib/outcome'
import type { Failure } from '@/ui/lib/result'
import { VerdictBadge } from '@/ui/report/verdict-badge'
import type { Code, WorkbenchClient, WorkState } from './client'
import { useSubmission } from './use-work-state'

interface HistoryProps {
  client: WorkbenchClient
  state: WorkState
  languages: LanguageDescription[]
  /** What the editor holds. */
  code: Code
  onShow: (id: string) => void
  onRestore: (code: Code) => void
}

export function History({ client, state, languages, code, onShow, onRestore }: HistoryProps): ReactNode {
  const t = useTranslations()
  const [compared, setCompared] = useState<string>()
  const [failure, setFailure] = useState<Failure>()
  const { submissions, score } = state
  if (submissions.length === 0)
    return <EmptyState title={t('workbench.history.none')}>{t('workbench.history.noneText')}</EmptyState>

  async function restore(id: string): Promise<void> {
    const result = await client.submission(id)
    setFailure(result.ok ? undefined : result)
    if (result.ok) onRestore(result.data)
  }

  return (
    <>
      {failure && <FailureNotice failure={failure} />}
      <ol aria-label={t('workbench.tabs.history')} className="-mt-2 divide-y">
        {submissions.map((submission, index) => {
          const { id, points, maxPoints, daysLate } = submission
          const language = languages.find((allowed) => allowed.id === submission.language)
          return (
            <li key={id} className="flex flex-wrap items-center gap-x-3 gap-y-1.5 py-2.5 text-sm">
              <div className="min-w-40 flex-1">
                <button type="button" onClick={() => onShow(id)} className="link min-h-6 font-medium">
                  {t('submission.number', { number: submissions.length - index })}
                </button>{' '}
                {id === score.counted?.submissionId && <Badge tone="accent">{t('workbench.history.counts')}</Badge>}{' '}
                {daysLate > 0 && <Badge tone="warn">{t('common.daysLate', { days: daysLate })}</Badge>}
                <p className="text-[0.8125rem] text-muted">
                  <Time value={submission.receivedAt} /> · {language?.name ?? submission.language}
                  {submission.sender !== undefined && ` · ${submission.sender ?? t('common.erased')}`}
                </p>
              </div>
              <VerdictBadge verdict={outcomeOf(submission)} />
              <span className="min-w-12 sm:text-right">
                {points !== null && maxPoints !== null && <Points score={{ points, maxPoints }} />}
              </span>
              <div className="ml-auto flex">
                <Button small variant="quiet" onClick={() => setCompared(id)}>
                  {t('workbench.history.compare')}
                </Button>
                <Button small variant="quiet" disabled={!language} onClick={() => restore(id)}>
                  {t('workbench.history.restore')}
                </Button>
              </div>
            </li>
          )
        })}
      </ol>
      {compared && (
        <Dialog wide title={t('workbench.history.compareTitle')} onClose={() => setCompared(undefined)}>
          <Comparison client={client} submissions={submissions} first={compared} code={code} />
        </Dialog>
      )}
    </>
  )
}

interface ComparisonProps extends Pick<HistoryProps, 'client' | 'code'> {
  submissions: SubmissionSummary[]
  first: string
}

const EDITOR = ''

function Comparison({ client, submissions, first, code }: ComparisonProps): ReactNode {
  const t = useTranslations()
  const [from, setFrom] = useState(first)
  const [to, setTo] = useState(EDITOR)
  const older = useSubmission(client, from)
  const newer = useSubmission(client, to)
  const before = from === EDITOR ? code : older.work
  const after = to === EDITOR ? code : newer.work
  const failure = older.failure ?? newer.failure
  const options = [
    { value: EDITOR, label: t('workbench.history.editor') },
    ...submissions.map((submission, index) => ({
      value: submission.id,
      label: `${t('submission.number', { number: submissions.length - index })} · ${t(`report.verdicts.${outcomeOf(submission)}`)}`,
    })),
  ]
  return (
    <div className="flex flex-col gap-3">
      <div className="grid gap-3 sm:grid-cols-2">
        <SelectField
          name="from"
          label={t('workbench.history.from')}
          options={options}
          value={from}
          onChange={(event) => setFrom(event.target.value)}
        />
        <SelectField
          name="to"
          label={t('workbench.history.to')}
          options={options}
          value={to}
          onChange={(event) => setTo(event.target.value)}
        />
      </div>
      {failure ? (
        <FailureNotice failure={failure} />
      ) : before && after ? (
        <SourceDiff before={before} after={after} />
      ) : (
        <p className="h-[55dvh] text-muted">{t('common.loading')}</p>
      )}
    </div>
  )
}
