import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Counterexample } from '@/grader/report'
import { CodeBlock } from '@/ui/components/code-block'
import { compactJson } from '@/ui/lib/json'
import { Pictures } from '@/ui/pictures/pictures'
import { ReplayPlayer } from '@/ui/pictures/replay-player'
import { caseParts, hasInput } from './case-parts'

/** One case: what was called, what came of it, and its pictures. */
export function CaseDetails({
  run,
  passed,
  actions,
}: {
  run: Counterexample
  passed: boolean
  actions?: ReactNode
}): ReactNode {
  const t = useTranslations('report')
  const { facts, ...parts } = caseParts(run)
  const input = hasInput(run.input) && <CodeBlock label={t('input')}>{compactJson(run.input)}</CodeBlock>
  const replay = parts.replay && <ReplayPlayer key="replay" replay={parts.replay} />
  const pictures = parts.views.length > 0 && (
    <div key="pictures" className="picture-stage rounded-xl border">
      <Pictures views={parts.views} />
    </div>
  )
  return (
    <div className="flex flex-col gap-2.5">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <h4 className="eyebrow">{t(passed || !input ? 'case' : 'counterexample')}</h4>
        <div className="flex flex-wrap gap-1.5">{actions}</div>
      </div>
      {facts.length > 0 && (
        <dl className="grid grid-cols-[auto_minmax(0,1fr)] items-baseline gap-x-4 gap-y-1 rounded-lg bg-sunken px-3 py-2 text-[0.8125rem]">
          {facts.map(([name, value]) => (
            <div key={name} className="contents">
              <dt className="text-muted">{t(name)}</dt>
              <dd
                className={`font-mono wrap-anywhere whitespace-pre-wrap ${name === 'seen' && !passed ? 'text-bad' : ''}`}
              >
                {value}
              </dd>
            </div>
          ))}
        </dl>
      )}
      {run.call === undefined && input}
      {/* Whichever has something to look at comes first. */}
      {run.replay?.views.length ? [replay, pictures] : [pictures, replay]}
      {run.call !== undefined && input && (
        <details>
          <summary className="py-1 text-[0.8125rem] text-muted">{t('wholeInput')}</summary>
          {input}
        </details>
      )}
    </div>
  )
}
