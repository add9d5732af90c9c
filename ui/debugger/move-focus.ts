import type { KeyboardEvent } from 'react'

/** For a row or a column of buttons that takes one Tab: these two keys move the focus in it, and step nowhere. */
export function moveFocus(event: KeyboardEvent, previous: string, next: string, selector = 'button'): void {
  const buttons = [...event.currentTarget.querySelectorAll<HTMLElement>(selector)]
  const from = buttons.indexOf(event.target as HTMLElement)
  if (from < 0 || (event.key !== previous && event.key !== next)) return
  event.preventDefault()
  buttons[from + (event.key === next ? 1 : -1)]?.focus()
}
