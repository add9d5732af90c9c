import type { ReactNode } from 'react'

interface TableProps {
  /** Names the table for screen readers. */
  label: string
  columns: ReactNode[]
  /** Plain `<tr>` rows. */
  children: ReactNode
}

/** Scrolls sideways on a narrow screen. Put it in a flush card. */
export function Table({ label, columns, children }: TableProps): ReactNode {
  return (
    <div role="group" aria-label={label} tabIndex={0} className="relative overflow-x-auto">
      <table className="data-table" aria-label={label}>
        <thead>
          <tr>
            {columns.map((column, index) =>
              column ? (
                <th key={index} scope="col">
                  {column}
                </th>
              ) : (
                <td key={index} />
              ),
            )}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </div>
  )
}
