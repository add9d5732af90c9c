import { useState } from 'react'

interface Rows<Row> {
  rows: (Row & { id: string })[]
  add(...rows: Row[]): void
  change(id: string, fields: Partial<Row>): void
  remove(id: string): void
}

/** A list that is being edited. A row without an id gets one that no other row has had. */
export function useRows<Row extends object>(stored: Row[]): Rows<Row> {
  const identify = (rows: Row[], made: number): (Row & { id: string })[] =>
    rows.map((row, index) => ({ id: `new-${made + index}`, ...row }))
  const [{ rows, made }, setState] = useState({ rows: identify(stored, 0), made: stored.length })
  return {
    rows,
    add: (...added) => setState({ rows: [...rows, ...identify(added, made)], made: made + added.length }),
    change: (id, fields) => setState({ rows: rows.map((row) => (row.id === id ? { ...row, ...fields } : row)), made }),
    remove: (id) => setState({ rows: rows.filter((row) => row.id !== id), made }),
  }
}
