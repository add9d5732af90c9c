import { useEffect, useRef, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Cell, TableView } from '@/grader/picture'
import { Icon } from '@/ui/components/icons'
import { reveal } from '@/ui/components/scroll'
import { useWords } from '@/ui/i18n/report-words'

export function TablePicture({ view }: { view: TableView }): ReactNode {
  const words = useWords()
  const box = useRef<HTMLDivElement>(null)
  useEffect(() => {
    reveal(box.current, '[data-tone=active]')
    reveal(box.current, '[data-tone=bad]')
  }, [view])
  const labelled = view.rows.some((row) => row.label !== undefined)
  return (
    <div
      ref={box}
      role="group"
      aria-label={words(view.title)}
      tabIndex={0}
      className="relative max-h-[24rem] overflow-auto p-1"
    >
      <table className="mx-auto border-separate border-spacing-[3px] font-mono text-[0.8125rem]">
        {view.columns && (
          <thead>
            <tr>
              {labelled && <td />}
              {view.columns.map((column, index) => (
                <th key={index} scope="col" className="px-1 text-center font-sans text-xs font-normal text-muted">
                  {words(column)}
                </th>
              ))}
            </tr>
          </thead>
        )}
        <tbody>
          {view.rows.map((row, index) => (
            <tr key={index}>
              {row.label !== undefined ? (
                <th
                  scope="row"
                  className="pr-1.5 text-right font-sans text-xs font-normal whitespace-nowrap text-muted"
                >
                  {words(row.label)}
                </th>
              ) : (
                labelled && <td />
              )}
              {row.cells.map((cell, column) => (
                <TableCell key={column} cell={cell} />
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  )
}

function TableCell({ cell }: { cell: Cell }): ReactNode {
  const t = useTranslations('pictures')
  const words = useWords()
  const { value, tone } =
    cell !== null && typeof cell === 'object' && 'tone' in cell ? cell : { value: cell, tone: undefined }
  const text = value === null ? null : words(value)
  return (
    <td data-tone={tone} data-empty={text === null || undefined} className="tone picture-cell">
      {/* A new key remounts the span, so that a value is seen to land in its cell. */}
      <span key={text} className={text === null ? 'sr-only' : 'picture-value'}>
        {text ?? t('empty')}
      </span>
      {(tone === 'bad' || tone === 'good') && (
        <span className="picture-mark">
          <Icon name={tone === 'bad' ? 'cross' : 'check'} />
        </span>
      )}
      {tone && tone !== 'muted' && <span className="sr-only"> ({t(`tones.${tone}`)})</span>}
    </td>
  )
}
