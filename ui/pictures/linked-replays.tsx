'use client'

// Ties the replays of a page to the code that they ran. The one that was opened or moved last has the marker.
import { createContext, use, useEffect, useEffectEvent, useId, useState, type ReactNode } from 'react'
import type { Replay, Step } from '@/grader/picture'
import type { LinesOfReplay } from '@/ui/components/source-view'

type Place = Pick<Step, 'line' | 'file'>

export interface ReplayMarker {
  replay: Replay
  /** The index of the step that is shown. */
  at: number
  /** False where the replay has only opened. */
  wasMoved: boolean
  go(step: number): void
}

type Update = (change: (markers: [string, ReplayMarker][]) => [string, ReplayMarker][]) => void

const Marker = createContext<ReplayMarker | undefined>(undefined)
const UpdateMarkers = createContext<Update | undefined>(undefined)

export function LinkedReplays({ children }: { children: ReactNode }): ReactNode {
  const [markers, update] = useState<[string, ReplayMarker][]>([])
  return (
    <UpdateMarkers value={update}>
      <Marker value={markers.at(-1)?.[1]}>{children}</Marker>
    </UpdateMarkers>
  )
}

/** For a replay, to say where it stands. */
export function usePublishMarker({ replay, at, wasMoved, go }: ReplayMarker): void {
  const id = useId()
  const update = use(UpdateMarkers)
  const publish = useEffectEvent(() => update?.((markers) => [...markers, [id, { replay, at, wasMoved, go }]]))
  useEffect(() => {
    publish()
    return () => update?.((markers) => markers.filter(([owner]) => owner !== id))
  }, [id, update, replay, at])
}

export const useReplayMarker = (): ReplayMarker | undefined => use(Marker)

/** The next step on a line after the step `at`, or else the first on it. */
export function nextStepOn(steps: Step[], { line, file }: Place, at: number): number | undefined {
  const onLine = steps.flatMap((step, index) => (step.line === line && step.file === file ? index : []))
  return onLine.find((index) => index > at) ?? onLine[0]
}

/** Without `file`, for the submission's own code. */
export function linesOf({ replay, at, go }: ReplayMarker, file?: string): LinesOfReplay {
  const { steps, broken } = replay
  const { line } = steps[at]
  return {
    current: line !== undefined && steps[at].file === file ? { line, isBroken: at === broken } : undefined,
    withSteps: [...new Set(steps.flatMap((step) => (step.file === file && step.line) || []))],
    pick(line) {
      const step = nextStepOn(steps, { line, file }, at)
      if (step !== undefined) go(step)
    },
  }
}
