import { useEffect, useRef, useState, type RefObject } from 'react'
import type { Pane } from './panes'

export interface View {
  tab: string
  pane: Pane
  setTab(tab: string): void
  setPane(pane: Pane): void
  /** Shows a tab from its top, in answer to something that the student did elsewhere. */
  open(tab: string): void
}

/** Which tab and pane are shown. The ref goes on the element that holds the tabs. */
export function useView(): [View, RefObject<HTMLDivElement | null>] {
  const tabs = useRef<HTMLDivElement>(null)
  const [tab, setTab] = useState('statement')
  const [pane, setPane] = useState<Pane>('task')
  const [openings, setOpenings] = useState(0)

  useEffect(() => {
    const panel = tabs.current?.querySelector<HTMLElement>('[role=tabpanel]:not([hidden])')
    if (openings === 0 || !panel) return
    panel.scrollTop = 0
    if (tabs.current!.getBoundingClientRect().top < 0) tabs.current!.scrollIntoView()
    // The button that was pressed may be gone, and a keyboard would have to start again from the top of the page.
    const focused = document.activeElement
    if (focused === document.body || !focused?.getClientRects().length) panel.focus({ preventScroll: true })
  }, [openings])

  function open(id: string): void {
    setTab(id)
    setPane('task')
    setOpenings((count) => count + 1)
  }

  return [{ tab, pane, setTab, setPane, open }, tabs]
}
