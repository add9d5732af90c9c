'use client'

import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Button } from '@/ui/components/button'
import { Table } from '@/ui/components/table'

const FIRST = 10
const STEP = 1000

interface Props<Row> {
  label: string
  columns: string[]
  rows: Row[]
  /** A row's cells. */
  children(row: Row): ReactNode
}

export function LongTable<Row>({ label, columns, rows, children }: Props<Row>): ReactNode {
  const t = useTranslations('people.import')
  const [shown, setShown] = useState(FIRST)
  return (
    <>
      <Table label={label} columns={columns}>
        {rows.slice(0, shown).map((row, index) => (
          <tr key={index}>{children(row)}</tr>
        ))}
      </Table>
      {rows.length > shown && (
        <div className="border-t px-2 py-1.5">
          <Button variant="quiet" small icon="down" onClick={() => setShown(shown + STEP)}>
            {t('more', { count: Math.min(STEP, rows.length - shown) })}
          </Button>
        </div>
      )}
    </>
  )
}
