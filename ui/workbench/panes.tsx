import {
  useLayoutEffect,
  useRef,
  useState,
  useSyncExternalStore,
  type CSSProperties,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
} from 'react'
import { useTranslations } from 'use-intl'
import { Icon } from '@/ui/components/icons'
import { localStore, neverChanges } from './local-store'

export type Pane = 'task' | 'code'

const SPLIT_KEY = 'pigeonhole split'
/** The task's share of the width, in per cent. */
const split = { least: 30, usual: 52, most: 70 }
const icons = { task: 'book', code: 'code' } as const

interface PanesProps extends Record<Pane, ReactNode> {
  /** The one that a narrow screen shows. */
  shown: Pane
  onShow: (pane: Pane) => void
  children: ReactNode
}

/** Side by side with a divider to drag, or on a narrow screen one at a time. */
export function Panes({ task, code, shown, onShow, children }: PanesProps): ReactNode {
  const t = useTranslations('workbench.panes')
  const remembered = useSyncExternalStore(
    neverChanges,
    () => localStore.read<number>(SPLIT_KEY) ?? split.usual,
    () => split.usual,
  )
  const [chosen, setChosen] = useState<number>()
  const share = chosen ?? remembered
  const readUpTo = useRef(0)

  // Both panes scroll with the page, so the place in a long statement would be lost on the way to the code and back.
  useLayoutEffect(() => {
    if (shown !== 'task' || !readUpTo.current) return
    scrollTo(0, readUpTo.current)
    readUpTo.current = 0
  }, [shown])

  function show(pane: Pane): void {
    if (shown === 'task' && pane === 'code') readUpTo.current = scrollY
    onShow(pane)
  }

  function resize(percent: number): void {
    const bounded = Math.min(split.most, Math.max(split.least, percent))
    localStore.write(SPLIT_KEY, bounded)
    setChosen(bounded)
  }

  function drag(event: PointerEvent): void {
    if (event.currentTarget.hasPointerCapture(event.pointerId)) resize((100 * event.clientX) / innerWidth)
  }

  function nudge(event: KeyboardEvent): void {
    const to = { ArrowLeft: share - 4, ArrowRight: share + 4, Home: split.least, End: split.most }[event.key]
    if (to === undefined || event.altKey) return
    event.preventDefault()
    resize(to)
  }

  const paneClass = (pane: Pane): string =>
    `flex min-h-0 min-w-0 flex-1 flex-col ${pane === shown ? '' : 'max-lg:hidden'}`

  return (
    <main
      id="content"
      style={{ '--split': `${share}%` } as CSSProperties}
      className="workbench flex flex-1 flex-col lg:grid lg:min-h-[26rem] lg:flex-[1_1_0px] lg:grid-cols-[var(--split)_1px_minmax(0,1fr)] lg:grid-rows-[minmax(0,1fr)]"
    >
      <div className={paneClass('task')}>{task}</div>
      <div
        role="separator"
        aria-orientation="vertical"
        aria-label={t('divider')}
        aria-valuemin={split.least}
        aria-valuemax={split.most}
        aria-valuenow={Math.round(share)}
        tabIndex={0}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={drag}
        onDoubleClick={() => resize(share < split.most ? split.most : split.usual)}
        onKeyDown={nudge}
        className="divider max-lg:hidden"
      />
      <div className={paneClass('code')}>{code}</div>
      <div role="group" aria-label={t('label')} className="sticky bottom-0 z-20 flex border-t bg-surface lg:hidden">
        {(['task', 'code'] as const).map((pane) => (
          <button
            key={pane}
            type="button"
            aria-pressed={pane === shown}
            onClick={() => show(pane)}
            className="-mt-px flex h-12 flex-1 items-center justify-center gap-2 border-t-2 border-transparent text-sm font-medium text-muted -outline-offset-2 aria-pressed:border-accent aria-pressed:text-accent"
          >
            <Icon name={icons[pane]} />
            {t(pane)}
          </button>
        ))}
      </div>
      {children}
    </main>
  )
}
