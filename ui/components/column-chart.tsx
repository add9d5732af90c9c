import type { ReactNode } from 'react'
import { getTranslations } from '@/ui/i18n/translate'
import { Table } from './table'

export interface Column {
  /** In full, for the table. */
  label: string
  /** A few characters, for the axis. */
  tick: string
  value: number
  /** Drawn as an outline, for a count of another kind than its neighbours. */
  apart?: boolean
}

interface ColumnChartProps {
  title: string
  /** What the columns stand for, and what they count. */
  axis: string
  unit: string
  columns: Column[]
}

/** Beyond so many columns there is room only for the highest one's number. */
const ROOM = { phone: 11, desktop: 16 }

/** Counts as columns. Screen readers get the table under it, which anyone can open. For server components. */
export async function ColumnChart({ title, axis, unit, columns }: ColumnChartProps): Promise<ReactNode> {
  const t = await getTranslations('charts')
  const highest = Math.max(1, ...columns.map(({ value }) => value))
  const crowded = columns.length > ROOM.desktop ? 'hidden' : columns.length > ROOM.phone ? '@max-md:hidden' : ''
  return (
    <figure className="@container min-w-0">
      <figcaption className="mb-1 text-sm font-medium">{title}</figcaption>
      <div aria-hidden className="text-center text-[0.6875rem] text-muted tabular-nums">
        <div className="flex h-32 items-end gap-0.5 border-b border-edge pt-5">
          {columns.map(({ label, value, apart }) => (
            <div
              key={label}
              title={t('column', { label, value })}
              style={{ height: `${(100 * value) / highest}%` }}
              className={`relative min-w-0 flex-1 rounded-t-sm ${value === 0 ? '' : apart ? 'min-h-0.5 border border-b-0 border-edge bg-sunken' : 'min-h-0.5 bg-accent/70 forced-colors:border'}`}
            >
              {value > 0 && (
                <span className={`absolute -inset-x-4 bottom-full ${value < highest ? crowded : ''}`}>
                  {t('number', { value })}
                </span>
              )}
            </div>
          ))}
        </div>
        <div className="mt-1 flex gap-0.5">
          {columns.map(({ label, tick }) => (
            <span key={label} className="flex min-w-0 flex-1 justify-center whitespace-nowrap">
              {tick}
            </span>
          ))}
        </div>
        <p className="mt-0.5 text-xs">{axis}</p>
      </div>
      <details className="text-sm">
        <summary className="w-fit py-1 text-xs text-muted hover:text-ink">{t('asTable')}</summary>
        <Table label={title} columns={[axis, unit]}>
          {columns.map(({ label, value }) => (
            <tr key={label} className="*:py-1">
              <th scope="row">{label}</th>
              <td>{t('number', { value })}</td>
            </tr>
          ))}
        </Table>
      </details>
    </figure>
  )
}
