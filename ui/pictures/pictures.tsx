'use client'

import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { View } from '@/grader/picture'
import { viewText } from '@/grader/picture-text'
import { Button } from '@/ui/components/button'
import { CodeBlock } from '@/ui/components/code-block'
import { useWords } from '@/ui/i18n/report-words'
import { GraphPicture } from './graph-picture'
import { HeatMapPicture } from './heat-map-picture'
import { PlotPicture } from './plot-picture'
import { TablePicture } from './table-picture'
import { TreePicture } from './tree-picture'

function Drawing({ view }: { view: View }): ReactNode {
  switch (view.kind) {
    case 'table':
      return <TablePicture view={view} />
    case 'graph':
      return <GraphPicture view={view} />
    case 'heatmap':
      return <HeatMapPicture view={view} />
    case 'plot':
      return <PlotPicture view={view} />
    case 'tree':
      return <TreePicture view={view} />
  }
}

/** Views side by side, with a switch to their text form. */
export function Pictures({ views }: { views: View[] }): ReactNode {
  const t = useTranslations('pictures')
  const words = useWords()
  const [asText, setAsText] = useState(false)
  return (
    <div className="p-3 pb-1">
      <div className="flex flex-wrap items-start justify-evenly gap-x-4 gap-y-3">
        {views.map((view, index) =>
          asText ? (
            <div key={index} className="w-full">
              <CodeBlock label={words(view.title)}>{viewText(view, words)}</CodeBlock>
            </div>
          ) : (
            <figure key={index} className={`max-w-full min-w-0 ${view.kind === 'graph' ? 'grow basis-64' : ''}`}>
              <figcaption className="mb-1 text-center text-xs font-semibold text-muted">{words(view.title)}</figcaption>
              <Drawing view={view} />
            </figure>
          ),
        )}
      </div>
      <div className="-mr-2 text-right">
        <Button variant="quiet" small onClick={() => setAsText(!asText)}>
          {t(asText ? 'asPicture' : 'asText')}
        </Button>
      </div>
    </div>
  )
}
