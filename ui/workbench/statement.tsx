import { Fragment, useState, useSyncExternalStore, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { CheckDescription } from '@/grader/pack'
import { Button } from '@/ui/components/button'
import { CodeLine } from '@/ui/components/source-view'
import { useWords } from '@/ui/i18n/report-words'
import type { Token } from '@/ui/lib/code-lines'
import { localStore, neverChanges } from './local-store'

export interface RenderedStatement {
  /** The signatures go between them. */
  parts: ReactNode[]
  /** By language. The server colours them, so that the page needs no grammar. */
  signatures: Record<string, Token[][]>
}

interface StatementProps {
  parts: ReactNode[]
  signatures: Token[][]
  checks: CheckDescription[]
  reading: ReactNode
}

export function Statement({ parts, signatures, checks, reading }: StatementProps): ReactNode {
  const t = useTranslations('workbench')
  const words = useWords()
  return (
    <div className="flex max-w-3xl flex-col gap-4">
      {parts.map((part, index) => (
        <Fragment key={index}>
          {index > 0 && (
            <div
              data-testid="signatures"
              className="rounded-lg bg-sunken py-3 pl-4 font-mono text-[0.8125rem] leading-relaxed"
            >
              {signatures.map((tokens, line) => (
                <div key={line} className="flex pl-6 -indent-6">
                  <CodeLine tokens={tokens} />
                </div>
              ))}
            </div>
          )}
          <div className="[&_h2:first-child]:mt-3">{part}</div>
        </Fragment>
      ))}
      <h2 className="mt-3 font-serif text-[1.3rem] font-semibold">{t('checks')}</h2>
      <ul className="-mt-2 divide-y text-sm">
        {checks.map(({ id, title, titleKey, points }) => (
          <li key={id} className="flex justify-between gap-4 py-1.5">
            {words({ key: titleKey, params: {}, text: title })}
            <span className="whitespace-nowrap text-muted">{t('points', { points })}</span>
          </li>
        ))}
      </ul>
      <div>{reading}</div>
    </div>
  )
}

export function Hints({ hints, scope }: { hints: ReactNode[]; scope: string }): ReactNode {
  const t = useTranslations('workbench.hints')
  const key = `${scope} hints`
  const remembered = useSyncExternalStore(
    neverChanges,
    () => localStore.read<number>(key) ?? 0,
    () => 0,
  )
  const [opened, setOpened] = useState(0)
  const count = Math.max(opened, remembered)

  function openNext(): void {
    localStore.write(key, count + 1)
    setOpened(count + 1)
  }

  return (
    <div className="flex max-w-3xl flex-col gap-4">
      <p className="text-sm text-muted">{t('intro')}</p>
      <ol aria-live="polite" className="flex flex-col gap-3">
        {hints.slice(0, count).map((hint, index) => (
          <li key={index} className="rounded-xl border bg-surface p-4">
            <h2 className="eyebrow mb-1.5">{t('number', { number: index + 1, count: hints.length })}</h2>
            {hint}
          </li>
        ))}
      </ol>
      <Button
        className="self-start"
        aria-disabled={count >= hints.length}
        onClick={count < hints.length ? openNext : undefined}
      >
        {count < hints.length ? t('open', { number: count + 1, count: hints.length }) : t('noMore')}
      </Button>
    </div>
  )
}
