'use client'

import { diffArrays } from 'diff'
import { useEffect, useMemo, useRef, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Token } from '@/ui/lib/code-lines'
import { useHighlight } from '@/ui/lib/use-highlight'
import { reveal } from './scroll'
import { CodeLine, LineNumber } from './source-view'

export interface Source {
  source: string
  language: string
}

interface Row {
  tokens: Token[]
  before?: number
  after?: number
}

const MAX_EDITS = 2000

function diffRows(old: Token[][], now: Token[][]): { rows: Row[]; matched: boolean } {
  const [oldText, nowText] = [old, now].map((lines) => lines.map((line) => line.map(({ text }) => text).join('')))
  const found = diffArrays(oldText, nowText, { maxEditLength: MAX_EDITS })
  const changes = found ?? [
    { removed: true, added: false, value: oldText },
    { removed: false, added: true, value: nowText },
  ]
  let [left, right] = [0, 0]
  const rows = changes.flatMap(({ added, removed, value }) =>
    value.map(() => ({
      tokens: removed ? old[left] : now[right],
      before: added ? undefined : ++left,
      after: removed ? undefined : ++right,
    })),
  )
  return { rows, matched: found !== undefined }
}

export function SourceDiff({ before, after }: { before: Source; after: Source }): ReactNode {
  const t = useTranslations('common.diff')
  const old = useHighlight(before.source, before.language)
  const now = useHighlight(after.source, after.language)
  const { rows, matched } = useMemo(() => diffRows(old, now), [old, now])
  const added = rows.filter((row) => !row.before).length
  const removed = rows.filter((row) => !row.after).length
  const box = useRef<HTMLDivElement>(null)
  useEffect(() => reveal(box.current, '[data-changed]'), [before.source, after.source])
  return (
    <div className="flex flex-col gap-2">
      <p role="status" className="text-sm text-muted">
        {!matched ? t('unmatched') : added + removed === 0 ? t('same') : t('summary', { added, removed })}
      </p>
      <div
        ref={box}
        role="group"
        aria-label={t('title')}
        tabIndex={0}
        className="max-h-[55dvh] overflow-y-auto rounded-lg border py-2 font-mono text-xs sm:text-[0.8125rem] leading-relaxed"
      >
        {rows.map((row, index) => (
          <div
            key={index}
            data-changed={!row.before || !row.after || undefined}
            className={`flex ${!row.before ? 'bg-good-soft' : !row.after ? 'bg-bad-soft' : ''}`}
          >
            <span className="contents max-sm:hidden">
              <LineNumber line={row.before} />
            </span>
            <LineNumber line={row.after} />
            <span className="w-5 shrink-0 font-bold select-none">{!row.before ? '+' : !row.after ? '−' : ''}</span>
            <CodeLine tokens={row.tokens} />
          </div>
        ))}
      </div>
    </div>
  )
}
