import type { ReactNode } from 'react'
import { useLocale } from 'use-intl'
import type { PlotView } from '@/grader/picture'
import { useWords } from '@/ui/i18n/report-words'
import { makeAxis } from './axis'

const [WIDTH, HEIGHT] = [460, 270]
const frame = { left: 52, right: WIDTH - 18, top: 28, bottom: HEIGHT - 42 }
const colours = ['accent', 'warn', 'good', 'ink']
const limitColours = ['bad', 'muted']
/** Series differ in shape as well as colour. */
const markers = [
  'M-3.5 0a3.5 3.5 0 107 0 3.5 3.5 0 10-7 0',
  'M-3-3h6v6h-6z',
  'M0-4.5L4 3h-8z',
  'M0-4.5L4.5 0 0 4.5-4.5 0z',
]
const dashes = ['6 4', '2 4']

export function PlotPicture({ view }: { view: PlotView }): ReactNode {
  const words = useWords()
  const locale = useLocale()
  const series = view.series.map((line, index) => {
    const rank = view.series.slice(0, index).filter((other) => !other.limit === !line.limit).length
    return {
      label: words(line.label),
      points: line.points.filter(
        ([x, y]) => Number.isFinite(x + y) && (!view.x.log || x > 0) && (!view.y.log || y > 0),
      ),
      colour: `var(--color-${line.limit ? limitColours[rank % 2] : colours[rank % 4]})`,
      dash: line.limit ? dashes[rank % 2] : undefined,
      marker: line.limit ? undefined : markers[rank % 4],
    }
  })
  const points = series.flatMap((line) => line.points)
  const [xAxis, yAxis] = [view.x, view.y].map(({ log }, axis) =>
    makeAxis(
      points.map((point) => point[axis]),
      log,
    ),
  )
  const toX = (value: number): number => Math.round(frame.left + xAxis.position(value) * (frame.right - frame.left))
  const toY = (value: number): number => Math.round(frame.bottom - yAxis.position(value) * (frame.bottom - frame.top))
  const format = (tick: number): string => {
    const extreme = tick !== 0 && (Math.abs(tick) < 1e-3 || Math.abs(tick) >= 1e15)
    return tick.toLocaleString(locale, { notation: extreme ? 'scientific' : 'compact', maximumSignificantDigits: 3 })
  }

  return (
    <div>
      <svg
        role="img"
        aria-label={words(view.title)}
        viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
        width={WIDTH * 1.1}
        className="mx-auto max-w-full fill-muted text-[11px]"
      >
        {yAxis.ticks.map((tick, index) => (
          <g key={tick} transform={`translate(0 ${toY(tick)})`}>
            <line x1={frame.left} x2={frame.right} className={index ? 'stroke-line' : 'stroke-edge'} />
            <text x={frame.left - 8} textAnchor="end" dominantBaseline="central" suppressHydrationWarning>
              {format(tick)}
            </text>
          </g>
        ))}
        {xAxis.ticks.map((tick) => (
          <g key={tick} transform={`translate(${toX(tick)} ${frame.bottom})`}>
            <line y2={4} className="stroke-edge" />
            <text y={17} textAnchor="middle" suppressHydrationWarning>
              {format(tick)}
            </text>
          </g>
        ))}
        <text x={8} y={13} className="fill-ink font-medium">
          {words(view.y.label)}
        </text>
        <text x={(frame.left + frame.right) / 2} y={HEIGHT - 6} textAnchor="middle" className="fill-ink font-medium">
          {words(view.x.label)}
        </text>
        {series.map((line, index) => (
          <g key={index} stroke={line.colour} fill={line.colour}>
            <polyline
              points={line.points.map(([x, y]) => `${toX(x)},${toY(y)}`).join(' ')}
              fill="none"
              strokeWidth={2}
              strokeLinejoin="round"
              strokeDasharray={line.dash}
            />
            {line.points.length <= 40 &&
              (line.marker || line.points.length === 1) &&
              line.points.map(([x, y], point) => (
                <path key={point} d={line.marker ?? 'M-8 0h16'} transform={`translate(${toX(x)} ${toY(y)})`}>
                  <title>{`${x}, ${y}`}</title>
                </path>
              ))}
          </g>
        ))}
      </svg>
      <ul className="mt-1 flex flex-wrap justify-center gap-x-4 gap-y-1 text-xs">
        {series.map((line, index) => (
          <li key={index} className="flex items-center gap-1.5">
            <svg aria-hidden viewBox="-13 -6 26 12" width={26} stroke={line.colour} fill={line.colour}>
              <line x1={-13} x2={13} strokeWidth={2} strokeDasharray={line.dash} />
              {line.marker && <path d={line.marker} />}
            </svg>
            {line.label}
          </li>
        ))}
      </ul>
    </div>
  )
}
