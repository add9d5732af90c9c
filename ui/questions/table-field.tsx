import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { QUESTION_LIMITS } from '@/grader/question'
import { cellsOf } from './answers'
import { AS_TYPED, type FieldProps } from './field-props'

/** The structure's picture, with a box to type in for each cell. */
export function TableField({ field, answer, onChange, labelId, notesId }: FieldProps<'table'>): ReactNode {
  const t = useTranslations('quiz.field')
  const { rows, columns, holds, start } = field
  const cells = cellsOf(field, answer)

  function cell(row: number, column: number): ReactNode {
    const text = cells[row][column]
    const rowName = rows[row] || (rows.length > 1 ? t('row', { number: row + 1 }) : '')
    const isOwn = text !== (start?.[row][column] ?? '')
    const look = isOwn ? 'border-accent bg-accent-soft' : text ? 'border-edge bg-surface' : 'border-dashed border-edge'
    return (
      <input
        {...AS_TYPED}
        aria-label={[rowName, t('cell', { label: columns[column] || column + 1 })].filter(Boolean).join(', ')}
        aria-describedby={notesId}
        readOnly={!onChange}
        maxLength={QUESTION_LIMITS.textLength}
        value={text}
        onChange={({ target }) => onChange?.(cells.with(row, cells[row].with(column, target.value)))}
        style={{ width: holds === 'list' && rows.length === 1 ? '100%' : `max(3.25rem, ${text.length + 2}ch)` }}
        className={`h-10 max-w-full rounded-md border font-mono text-base ${holds === 'list' ? 'px-2' : 'text-center'} ${look}`}
      />
    )
  }

  const label = 'text-xs font-normal text-muted'
  const chains = (
    <div className="grid grid-cols-[auto_minmax(0,1fr)] items-center gap-x-2 gap-y-1">
      {columns.map((name, column) => (
        <div key={column} className="contents">
          <span aria-hidden className={`text-right ${label}`}>{`${name} →`}</span>
          {cell(0, column)}
        </div>
      ))}
    </div>
  )
  // One row wraps on a phone, so that no cell is out of sight.
  const slots = (
    <div className="flex flex-wrap items-end gap-x-1 gap-y-2">
      {rows[0] && (
        <span aria-hidden className={`w-full ${label}`}>
          {rows[0]}
        </span>
      )}
      {columns.map((name, column) => (
        <div key={column} className="flex max-w-full flex-col items-center gap-0.5">
          <span aria-hidden className={`px-1 ${label}`}>
            {name}
          </span>
          {cell(0, column)}
        </div>
      ))}
    </div>
  )
  const grid = (
    <table className="border-separate border-spacing-1">
      <thead>
        <tr>
          <td />
          {columns.map((name, column) => (
            <th key={column} scope="col" className={label}>
              {name || column + 1}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {rows.map((name, row) => (
          <tr key={row}>
            {name ? (
              <th scope="row" className={`text-right whitespace-nowrap ${label}`}>
                {name}
              </th>
            ) : (
              <td />
            )}
            {columns.map((_, column) => (
              <td key={column} className="text-center *:max-w-none">
                {cell(row, column)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  )
  return (
    <>
      <div role="group" aria-labelledby={labelId} className="picture-stage overflow-x-auto rounded-xl border p-3">
        {rows.length > 1 ? grid : holds === 'list' ? chains : slots}
      </div>
      {onChange && <p className="text-[0.8125rem] text-muted">{t(holds === 'list' ? 'chains' : 'cells')}</p>}
    </>
  )
}
