import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { HeatMapView } from '@/grader/picture'
import { useWords } from '@/ui/i18n/report-words'

const MAX_COLUMNS_WITH_TEXT = 14

export function HeatMapPicture({ view }: { view: HeatMapView }): ReactNode {
  const t = useTranslations('pictures')
  const words = useWords()
  const cells = view.cells.flat()
  if (cells.length === 0) return null
  const highest = cells.reduce((a, b) => (b.value > a.value ? b : a))
  const lowest = cells.reduce((a, b) => (b.value < a.value ? b : a))
  const floor = Math.min(0, lowest.value)
  const withText = view.x.ticks.length <= MAX_COLUMNS_WITH_TEXT
  // Under text the deepest shade stays light enough to read on.
  const shade = (value: number): string => {
    const share = (value - floor) / (highest.value - floor || 1)
    return `color-mix(in srgb, var(--color-accent) ${Math.round(share * (withText ? 42 : 100))}%, var(--color-surface))`
  }
  const tickStride = withText ? 1 : Math.ceil(view.x.ticks.length / 12)

  return (
    <div role="group" aria-label={words(view.title)} tabIndex={0} className="relative overflow-auto p-1 text-xs">
      <table className="mx-auto border-separate border-spacing-0.5 font-mono">
        <thead>
          <tr>
            <td />
            <th colSpan={view.x.ticks.length} scope="colgroup" className="font-sans font-medium">
              {words(view.x.label)}
            </th>
          </tr>
          <tr>
            <th scope="col" className="pr-1.5 text-right font-sans font-medium">
              {words(view.y.label)}
            </th>
            {view.x.ticks.map((tick, index) => (
              <th key={index} scope="col" className="font-normal text-muted">
                <span className={index % tickStride ? 'sr-only' : ''}>{tick}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {view.cells.map((row, y) => (
            <tr key={y}>
              <th scope="row" className="pr-1.5 text-right leading-none font-normal text-muted">
                {view.y.ticks[y]}
              </th>
              {row.map(({ value, text, tone }, x) => (
                <td
                  key={x}
                  title={text}
                  data-tone={tone}
                  style={{ background: shade(value) }}
                  className={`tone picture-heat ${withText ? 'h-9 min-w-10 px-1.5' : 'h-3.5 min-w-3.5'}`}
                >
                  <span className={withText ? '' : 'sr-only'}>{text}</span>
                  {tone && tone !== 'muted' && <span className="sr-only"> ({t(`tones.${tone}`)})</span>}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {lowest.value < highest.value && (
        <p aria-hidden className="mt-2 flex items-center justify-center gap-2 font-mono text-muted">
          {lowest.text}
          <span
            className="h-2 w-24 rounded-full border"
            style={{ background: `linear-gradient(to right, ${shade(lowest.value)}, ${shade(highest.value)})` }}
          />
          {highest.text}
        </p>
      )}
    </div>
  )
}
