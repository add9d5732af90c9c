'use client'

import { usePathname } from 'next/navigation'
import { useEffect, useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react'
import { Link } from './link'

function tabClass(current: boolean): string {
  const look = current ? 'border-accent text-ink' : 'border-transparent text-muted hover:text-ink'
  return `shrink-0 border-b-2 px-3 py-2.5 text-sm font-medium whitespace-nowrap -outline-offset-2 ${look}`
}

interface TabsProps {
  label: string
  tabs: { id: string; label: ReactNode; content: ReactNode }[]
  /** With `onSelect`, lets the parent choose the tab. */
  selected?: string
  onSelect?: (id: string) => void
  className?: string
  panelClassName?: string
}

/** Panels within one page. Hidden ones keep their state. */
export function Tabs({ label, tabs, selected, onSelect, className, panelClassName = 'pt-4' }: TabsProps): ReactNode {
  const prefix = useId()
  const [own, setOwn] = useState(tabs[0].id)
  const current = selected ?? own
  const select = onSelect ?? setOwn

  function move(event: KeyboardEvent, from: number): void {
    const to = { ArrowLeft: from - 1, ArrowRight: from + 1, Home: 0, End: -1 }[event.key]
    if (to === undefined) return
    event.preventDefault()
    const { id } = tabs[(to + tabs.length) % tabs.length]
    select(id)
    document.getElementById(`${prefix}-tab-${id}`)?.focus()
  }

  return (
    <div className={className}>
      <div role="tablist" aria-label={label} className="flex shrink-0 flex-wrap border-b px-2">
        {tabs.map((tab, index) => (
          <button
            key={tab.id}
            type="button"
            role="tab"
            id={`${prefix}-tab-${tab.id}`}
            aria-controls={`${prefix}-${tab.id}`}
            aria-selected={tab.id === current}
            tabIndex={tab.id === current ? 0 : -1}
            onClick={() => select(tab.id)}
            onKeyDown={(event) => move(event, index)}
            className={tabClass(tab.id === current)}
          >
            {tab.label}
          </button>
        ))}
      </div>
      {tabs.map((tab) => (
        <div
          key={tab.id}
          role="tabpanel"
          id={`${prefix}-${tab.id}`}
          aria-labelledby={`${prefix}-tab-${tab.id}`}
          hidden={tab.id !== current}
          tabIndex={0}
          className={`relative -outline-offset-2 ${panelClassName}`}
        >
          {tab.content}
        </div>
      ))}
    </div>
  )
}

/** Tabs that are pages. The current one is the longest `href` that the address starts with. */
export function NavTabs({ label, links }: { label: string; links: { href: string; label: string }[] }): ReactNode {
  const path = `${usePathname()}/`
  const [current] = links
    .filter(({ href }) => path.startsWith(`${href}/`))
    .sort((a, b) => b.href.length - a.href.length)
  const nav = useRef<HTMLElement>(null)
  // On a phone the tabs scroll sideways, and the current one may lie beyond the edge.
  useEffect(() => {
    const tab = nav.current?.querySelector<HTMLElement>('[aria-current]')
    if (tab) nav.current!.scrollTo({ left: tab.offsetLeft - (nav.current!.clientWidth - tab.offsetWidth) / 2 })
  }, [path])
  return (
    <nav ref={nav} aria-label={label} className="relative flex min-w-0 overflow-x-auto">
      {links.map((link) => (
        <Link
          key={link.href}
          href={link.href}
          aria-current={link === current ? 'page' : undefined}
          className={tabClass(link === current)}
        >
          {link.label}
        </Link>
      ))}
    </nav>
  )
}
