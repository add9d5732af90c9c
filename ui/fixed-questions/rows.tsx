'use client'

import { useEffect, useRef, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Button } from '@/ui/components/button'
import { Icon } from '@/ui/components/icons'

export interface Row<Item> {
  item: Item
  /** Such as "Option 2". */
  label: string
  /** The start of its fields' names, which are also the keys of the server's errors. */
  path: string
  change(fields: Partial<Item>): void
  /** The buttons that move and remove it. */
  buttons: ReactNode
}

interface RowsProps<Item> {
  items: Item[]
  onChange(items: Item[]): void
  path: string
  /** From 1. */
  labelOf(number: number): string
  least?: number
  className?: string
  children(row: Row<Item>): ReactNode
}

/** A list that is being edited. The keyboard goes to a row that was added, and stays in the list when one is removed. */
export function Rows<Item extends { name: string }>(props: RowsProps<Item>): ReactNode {
  const { items, onChange, path, labelOf, least = 0, className = 'gap-2', children } = props
  const t = useTranslations('fixedQuestions.editor')
  const list = useRef<HTMLOListElement>(null)
  const length = useRef(items.length)
  useEffect(() => {
    const isAdded = items.length > length.current
    const isFocusLost = items.length < length.current && document.activeElement === document.body
    length.current = items.length
    if (isAdded) list.current?.lastElementChild?.querySelector<HTMLElement>('input, textarea')?.focus()
    if (isFocusLost) list.current?.focus()
  }, [items.length])

  function rowOf(item: Item, index: number): Row<Item> {
    const label = labelOf(index + 1)
    const moveUp = (): void => onChange(items.toSpliced(index - 1, 2, item, items[index - 1]))
    const buttons = (
      <div className="flex shrink-0">
        <Button variant="quiet" small aria-label={t('moveUp', { name: label })} disabled={index === 0} onClick={moveUp}>
          <Icon name="down" className="rotate-180" />
        </Button>
        <Button
          variant="quiet"
          small
          icon="cross"
          aria-label={t('remove', { name: label })}
          disabled={items.length <= least}
          onClick={() => onChange(items.toSpliced(index, 1))}
        />
      </div>
    )
    const change = (fields: Partial<Item>): void => onChange(items.with(index, { ...item, ...fields }))
    return { item, label, path: `${path}.${item.name}`, change, buttons }
  }

  return (
    <ol ref={list} tabIndex={-1} className={`flex flex-col outline-none empty:sr-only ${className}`}>
      {items.map((item, index) => (
        <li key={item.name}>{children(rowOf(item, index))}</li>
      ))}
    </ol>
  )
}

/** The frame of an option, a step, a variable or a mistake. */
export function RowBox<Item>({ row, children }: { row: Row<Item>; children: ReactNode }): ReactNode {
  return (
    <div role="group" aria-label={row.label} className="relative flex flex-col gap-2.5 rounded-lg bg-sunken/60 p-3">
      {children}
      <div className="absolute top-1.5 right-1.5">{row.buttons}</div>
    </div>
  )
}

export function AddRow(props: { disabled: boolean; onClick(): void; children: ReactNode }): ReactNode {
  return <Button variant="quiet" small icon="plus" className="self-start" {...props} />
}
