import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Counterexample, SourceLocation, Trial, TrialResult } from '@/grader/report'
import { toneClasses } from '@/ui/components/badge'
import { Button } from '@/ui/components/button'
import { CodeBlock } from '@/ui/components/code-block'
import { Icon } from '@/ui/components/icons'
import { useWords } from '@/ui/i18n/report-words'
import { CaseDetails } from './case-details'
import { hasInput } from './case-parts'

/** What a page with an editor lets the reader do with a report. */
export interface ReportActions {
  onLocate?: (location: SourceLocation) => void
  onRerun?: (trial: Trial) => void
  onTrace?: (trial: Trial) => void
  onEditInput?: (trial: Trial) => void
}

interface CheckItemProps extends ReportActions {
  result: TrialResult
  points?: string
  startOpen: boolean
}

const looks = {
  passed: { icon: 'check', tone: 'good' },
  failed: { icon: 'cross', tone: 'bad' },
  skipped: { icon: 'dash', tone: 'neutral' },
} as const

export function CheckItem(props: CheckItemProps): ReactNode {
  const { result, points, startOpen, onLocate, onRerun, onTrace, onEditInput } = props
  const t = useTranslations('report')
  const words = useWords()
  const [open, setOpen] = useState(startOpen)
  const { message, location, traceback, run } = result
  const state = result.passed ? 'passed' : result.verdict ? 'failed' : 'skipped'
  const expandable = Boolean(message || traceback || run)
  const trial = ({ input, luck }: Counterexample): Trial => ({ check: result.check, input, luck })

  const heading = (
    <>
      <span
        className={`flex size-5 shrink-0 items-center justify-center rounded-full text-[0.6875rem] ${toneClasses[looks[state].tone]}`}
      >
        <Icon name={looks[state].icon} />
      </span>
      <span className="min-w-0 flex-1 font-medium">
        {words({ key: result.titleKey, params: {}, text: result.title })}
      </span>
      <span className={state === 'skipped' ? 'text-xs text-muted' : 'sr-only'}>{t(`states.${state}`)}</span>
      {points && <span className="whitespace-nowrap text-muted tabular-nums">{points}</span>}
      <Icon name={open ? 'down' : 'right'} className={`text-xs text-muted ${expandable ? '' : 'invisible'}`} />
    </>
  )
  const row = 'flex w-full items-center gap-2.5 py-2.5 text-left text-sm'

  return (
    <li>
      <h3 className={expandable ? '' : row}>
        {expandable ? (
          <button type="button" aria-expanded={open} onClick={() => setOpen(!open)} className={row}>
            {heading}
          </button>
        ) : (
          heading
        )}
      </h3>
      {open && expandable && (
        <div className="flex flex-col gap-3 pb-4">
          {message && (
            <p
              className={`border-l-2 pl-3 leading-relaxed whitespace-pre-wrap ${state === 'failed' ? 'border-bad' : ''}`}
            >
              {words({ key: result.messageKey ?? '', params: result.messageParams ?? {}, text: message })}
            </p>
          )}
          {location &&
            (onLocate ? (
              <Button small icon="right" className="self-start" onClick={() => onLocate(location)}>
                {t('goToLine', { line: location.line })}
              </Button>
            ) : (
              <p className="text-sm text-muted">{t('line', { line: location.line })}</p>
            ))}
          {result.notes?.map((note) => (
            <p key={note.key} className={`rounded-lg px-3 py-2 text-sm leading-relaxed ${toneClasses.warn}`}>
              {words(note)}
            </p>
          ))}
          {traceback && <CodeBlock label={t('traceback')}>{traceback}</CodeBlock>}
          {run && (
            <CaseDetails
              run={run}
              passed={result.passed}
              actions={
                <>
                  {onTrace && (
                    <Button small variant="primary" icon="bug" onClick={() => onTrace(trial(run))}>
                      {t('trace')}
                    </Button>
                  )}
                  {onRerun && (
                    <Button small icon="again" onClick={() => onRerun(trial(run))}>
                      {t('rerun')}
                    </Button>
                  )}
                  {onEditInput && hasInput(run.input) && (
                    <Button small variant="quiet" icon="edit" onClick={() => onEditInput(trial(run))}>
                      {t('editInput')}
                    </Button>
                  )}
                </>
              }
            />
          )}
        </div>
      )}
    </li>
  )
}
