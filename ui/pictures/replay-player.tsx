'use client'

import { useEffect, useState, type KeyboardEvent, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Replay } from '@/grader/picture'
import { Button } from '@/ui/components/button'
import type { IconName } from '@/ui/components/icons'
import { usePublishMarker } from './linked-replays'
import { Pictures } from './pictures'
import { StepLog } from './step-log'
import { StepSlider } from './step-slider'
import { StepLine, StepText } from './step-text'

const STEP_MS = 700

/** Indexes into the replay's views: the picture after a step. */
export function viewsAt({ steps }: Replay, step: number): number[] {
  return steps.findLast(({ views }, index) => index <= step && views)?.views ?? []
}

/** Opens at the step that breaks the rule, since that is what the student came to see. */
export function ReplayPlayer({ replay }: { replay: Replay }): ReactNode {
  const t = useTranslations('pictures.replay')
  const { steps, broken } = replay
  const last = steps.length - 1
  const [at, setAt] = useState(Math.min(broken ?? 0, last))
  const [playing, setPlaying] = useState(false)
  const [wasMoved, setWasMoved] = useState(false)
  usePublishMarker({ replay, at, wasMoved, go })

  useEffect(() => {
    if (!playing) return
    const timer = setTimeout(() => {
      setAt(Math.min(at + 1, last))
      if (at + 1 >= last || at + 1 === broken) setPlaying(false)
    }, STEP_MS)
    return () => clearTimeout(timer)
  }, [playing, at, last, broken])

  function go(to: number): void {
    setPlaying(false)
    setWasMoved(true)
    setAt(Math.max(0, Math.min(last, to)))
  }

  function play(): void {
    if (!playing && (at === last || at === broken)) setAt(0)
    setWasMoved(true)
    setPlaying(!playing)
  }

  function onKeyDown(event: KeyboardEvent): void {
    const to = { ArrowLeft: at - 1, ArrowUp: at - 1, ArrowRight: at + 1, ArrowDown: at + 1, Home: 0, End: last }[
      event.key
    ]
    const onSlider = event.target instanceof HTMLInputElement
    if (to === undefined || onSlider || event.altKey || event.metaKey) return
    event.preventDefault()
    go(to)
  }

  const move = (name: string, icon: IconName, to: number, atEnd: boolean): ReactNode => (
    <Button
      variant="quiet"
      small
      icon={icon}
      aria-label={t(name)}
      title={t(name)}
      aria-disabled={atEnd}
      onClick={() => go(to)}
    />
  )
  const step = steps[at]
  const shown = viewsAt(replay, at)
  // What is highlighted takes the blame only if the breaking step is the one that changed the picture.
  const blamed = at === broken && shown.join() !== viewsAt(replay, at - 1).join()
  const position = t('position', { step: at + 1, steps: steps.length })

  return (
    <div role="group" aria-label={t('title')} className="@container overflow-hidden rounded-xl border bg-surface">
      <div onKeyDown={onKeyDown} className="flex flex-wrap items-center gap-x-3 gap-y-1.5 border-b px-2.5 py-2">
        <div className="flex items-center gap-0.5">
          {move('first', 'first', 0, at === 0)}
          {move('back', 'left', at - 1, at === 0)}
          <Button
            variant="primary"
            small
            icon={playing ? 'pause' : 'play'}
            aria-label={t(playing ? 'pause' : 'play')}
            onClick={play}
          />
          {move('forward', 'right', at + 1, at === last)}
          {move('last', 'last', last, at === last)}
        </div>
        <StepSlider
          at={at}
          last={last}
          broken={broken}
          label={t('slider')}
          position={position}
          className="min-w-20"
          onGo={go}
        />
        {broken !== undefined && (
          <Button variant="danger" small icon="flag" onClick={() => go(broken)}>
            <span className="@max-md:sr-only">{t('toBroken')}</span>
          </Button>
        )}
      </div>

      <div
        aria-live={playing ? 'off' : 'polite'}
        aria-atomic
        data-testid="current-step"
        className={`flex min-h-11 flex-wrap items-center gap-x-3 px-3.5 py-2 transition-colors ${at === broken ? 'bg-bad-soft' : 'bg-accent-soft'}`}
      >
        <span className="text-xs text-muted tabular-nums">{position}</span>
        <span className={`min-w-0 flex-1 basis-48 text-sm font-medium ${step.kind === 'note' ? '' : 'font-mono'}`}>
          <StepText step={step} />
        </span>
        <StepLine step={step} />
        {at === broken && <span className="text-xs font-semibold text-bad">{t('broken')}</span>}
      </div>

      <div className={shown.length > 0 ? '@4xl:grid @4xl:grid-cols-[minmax(0,1fr)_20rem]' : ''}>
        {shown.length > 0 && (
          <div data-broken={blamed || undefined} className="picture-stage border-b @4xl:border-r @4xl:border-b-0">
            <Pictures views={shown.map((index) => replay.views[index])} />
          </div>
        )}
        <StepLog replay={replay} at={at} onSelect={go} onKeyDown={onKeyDown} />
      </div>
    </div>
  )
}
