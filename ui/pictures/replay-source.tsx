'use client'

import type { ComponentProps, ReactNode } from 'react'
import { SourceView } from '@/ui/components/source-view'
import { linesOf, useReplayMarker } from './linked-replays'

/** A submission's code, with the marker of the page's replay. */
export function ReplaySource(view: ComponentProps<typeof SourceView>): ReactNode {
  const marker = useReplayMarker()
  return <SourceView {...view} replay={marker && linesOf(marker)} />
}
