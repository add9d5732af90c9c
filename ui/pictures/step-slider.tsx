import type { ReactNode } from 'react'

interface StepSliderProps {
  at: number
  last: number
  /** The step that breaks the rule gets a flag. */
  broken?: number
  /** The steps before which others were left out. */
  gaps?: number[]
  label: string
  /** What a screen reader says of `at`. */
  position: string
  className: string
  onGo: (step: number) => void
}

/** Moves through the steps of a replay or a trace. */
export function StepSlider(props: StepSliderProps): ReactNode {
  const { at, last, broken, gaps = [], label, position, className, onGo } = props
  const leftOf = (step: number): string => `calc(7px + (100% - 14px) * ${step / (last || 1)})`
  return (
    <div className={`relative flex flex-1 items-center ${className}`}>
      <input
        type="range"
        min={0}
        max={last}
        value={at}
        aria-label={label}
        aria-valuetext={position}
        onChange={(event) => onGo(event.target.valueAsNumber)}
        className="replay-slider"
        style={{ backgroundSize: `${(100 * at) / (last || 1)}% 4px, 100% 4px` }}
      />
      {gaps.map((step) => (
        <span key={step} className="slider-gap" style={{ left: leftOf(step) }} />
      ))}
      {broken !== undefined && <span className="slider-flag" style={{ left: leftOf(broken) }} />}
    </div>
  )
}
