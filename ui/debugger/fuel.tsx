import { useMemo, type ReactNode } from 'react'
import { useFormatter, useTranslations } from 'use-intl'
import type { LineFuel, Trace } from '@/grader/trace'
import type { TracedRun } from '@/server/coursework/submissions/trace-code'
import { TablePicture } from '@/ui/pictures/table-picture'
import { lastTurns } from './last-turns'
import { lineKey, type Line } from './navigate'
import { isNoticeable, textOfLine } from './traced-source'

const DEAREST_LINES = 5

/** A large count is an estimate, and should look like one. */
const rounded = (times: number): number => Number(times.toPrecision(2))

interface FuelProps {
  run: TracedRun
  trace: Trace
  fuel: LineFuel[]
  onVisit: (line: Line) => void
}

/** For a run that ended without fuel. The source has every line's share. */
export function Fuel({ run, trace, fuel, onVisit }: FuelProps): ReactNode {
  const t = useTranslations('debugger')
  const format = useFormatter()
  const turns = useMemo(() => lastTurns(trace), [trace])
  const turnsTitle = turns && t('fuel.turns', { line: turns.line })
  return (
    <>
      <div className="debugger-part">
        <h3 className="eyebrow">{t('fuel.title')}</h3>
        <ol aria-label={t('fuel.title')} className="-mx-2">
          {fuel
            .filter(isNoticeable)
            .slice(0, DEAREST_LINES)
            .map((one) => (
              <li key={lineKey(one)}>
                <button
                  type="button"
                  onClick={() => onVisit(one)}
                  className="flex w-full items-center gap-3 rounded-md px-2 py-1 text-left text-xs -outline-offset-2 hover:bg-sunken"
                >
                  <span className="fuel-bar w-16 shrink-0" style={{ backgroundSize: `${100 * one.share}% 100%` }}>
                    {format.number(one.share, { style: 'percent' })}
                  </span>
                  <span className="min-w-0 flex-1">
                    <code className="block truncate">{textOfLine(run, one)}</code>
                    <span className="text-muted">
                      {one.file} {t('line', { line: one.line })} · {t('fuel.times', { count: rounded(one.times) })}
                    </span>
                  </span>
                </button>
              </li>
            ))}
        </ol>
      </div>
      {turns && (
        <div className="debugger-part">
          <h3 className="eyebrow">{turnsTitle}</h3>
          <TablePicture view={{ ...turns.table, title: turnsTitle! }} />
        </div>
      )}
    </>
  )
}
