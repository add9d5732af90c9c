// Draws a value: a list as a row of cells, a map or an object as rows. Each part is a button that leads to its last change.
import { createContext, use, useState, type CSSProperties, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { TraceObject } from '@/grader/trace'
import { omittedAt, slotsAt, valueText, type SlotState } from '@/grader/trace-state'
import { Icon } from '@/ui/components/icons'
import { latestChange } from './changes'
import { moveFocus } from './move-focus'
import { shortText, type Moment } from './nodes'

/** `name` is the way to the value, such as `self.slots[3]`. */
export type AskAbout = (name: string, state: SlotState) => void

export const ValueScene = createContext<{ moment: Moment; hintId: string; onAsk: AskAbout } | undefined>(undefined)

/** What is nested deeper, or has more rows, starts closed. So do an item, and an object within another. */
const OPEN_DEPTH = 2
const OPEN_ROWS = 16
const MAX_LABEL_WIDTH = 14
/** Within a list or a map, a list of up to so many plain values is one row of cells, as in a matrix. */
const MAX_GRID_ROW = 8

function nameOf({ trace, at }: Moment, owner: TraceObject, path: string, { key }: SlotState): string {
  if (owner.kind === 'scope') return String(key)
  return owner.kind === 'object' ? `${path}.${key}` : `${path}[${valueText(trace, key, at, 20)}]`
}

/** `text` is given for a value that is unfolded below. */
function ValueButton(props: { name: string; state: SlotState; text?: string; tabIndex?: number }): ReactNode {
  const t = useTranslations('debugger')
  const { moment, hintId, onAsk } = use(ValueScene)!
  const { name, state, text = shortText(moment, state.value), tabIndex } = props
  // What is unfolded shows a change where it is.
  const hasChanged = (props.text ? state : latestChange(moment, state)).since > moment.baseline
  return (
    <button
      type="button"
      aria-label={`${name} = ${text}${hasChanged ? ` (${t('changed')})` : ''}`}
      aria-describedby={hintId}
      title={t('lastChange')}
      tabIndex={tabIndex}
      data-changed={hasChanged || undefined}
      data-long={text.length > 20 || undefined}
      data-object={typeof state.value === 'number' || undefined}
      onClick={() => onAsk(name, state)}
      className="traced-value"
    >
      {text}
    </button>
  )
}

function Omitted({ object }: { object: TraceObject }): ReactNode {
  const t = useTranslations('debugger')
  const count = omittedAt(object, use(ValueScene)!.moment.at)
  return count > 0 && <p className="text-xs text-muted italic">{t('more', { count })}</p>
}

function Cells({ object, path, isGridRow }: { object: TraceObject; path: string; isGridRow?: boolean }): ReactNode {
  const { moment } = use(ValueScene)!
  return (
    <>
      <ul onKeyDown={(event) => moveFocus(event, 'ArrowLeft', 'ArrowRight')} className="flex flex-wrap gap-1">
        {slotsAt(object, moment.at).map((state, index) => (
          <li key={state.key} className="flex max-w-full flex-col items-stretch text-center">
            <ValueButton name={nameOf(moment, object, path, state)} state={state} tabIndex={index === 0 ? 0 : -1} />
            {object.kind !== 'set' && !isGridRow && (
              <span aria-hidden className="text-[0.6875rem] leading-4 text-muted tabular-nums">
                {state.key}
              </span>
            )}
          </li>
        ))}
      </ul>
      <Omitted object={object} />
    </>
  )
}

interface RowsProps {
  /** An index into the trace's objects. */
  object: number
  path?: string
  /** The objects that this one is drawn within. */
  within?: number[]
}

export function Rows({ object: index, path = '', within = [] }: RowsProps): ReactNode {
  const { moment } = use(ValueScene)!
  const object = moment.trace.objects[index]
  // Of all the keys that it ever has, so that the values stay in their column from step to step.
  const widest = object.slots.reduce((most, { key }) => Math.max(most, String(key).length), 1)
  return (
    <>
      <ul
        style={{ '--label': `${Math.min(widest, MAX_LABEL_WIDTH)}ch` } as CSSProperties}
        className="flex flex-col gap-1"
      >
        {slotsAt(object, moment.at).map((state) => (
          <Row
            key={`${typeof state.key} ${state.key}`}
            label={valueText(moment.trace, state.key, moment.at, 24)}
            name={nameOf(moment, object, path, state)}
            state={state}
            within={[...within, index]}
          />
        ))}
      </ul>
      <Omitted object={object} />
    </>
  )
}

function Row({
  label,
  name,
  state,
  within,
}: {
  label: string
  name: string
  state: SlotState
  within: number[]
}): ReactNode {
  const t = useTranslations('debugger')
  const { trace, nodes, at } = use(ValueScene)!.moment
  const [chosen, setChosen] = useState<boolean>()
  const { value } = state
  const object = typeof value === 'number' ? trace.objects[value] : undefined
  const parts = object ? slotsAt(object, at) : []
  const isSequence = object && ['list', 'tuple', 'set'].includes(object.kind)
  const isFlat = isSequence && parts.every((part) => typeof part.value === 'string')
  const opensItself = typeof value === 'number' && !nodes.has(value) && !within.includes(value)
  const isItem = !['scope', 'object'].includes(trace.objects[within.at(-1)!].kind)
  const isGridRow = isItem && isFlat && object.kind === 'list' && parts.length > 0 && parts.length <= MAX_GRID_ROW
  const isShallow = !isItem && within.length <= (object?.kind === 'object' ? 1 : OPEN_DEPTH)
  const isSmall = isShallow && (isFlat || parts.length <= OPEN_ROWS)
  const canOpen = parts.length > 0 && !isGridRow
  const isOpen = canOpen && (chosen ?? (opensItself && isSmall && object?.kind !== 'tuple'))
  const size = object && object.kind !== 'object' ? ` (${parts.length + omittedAt(object, at)})` : ''

  return (
    <li className="font-mono text-[0.8125rem]">
      <div className="flex items-start gap-1.5">
        {canOpen ? (
          <button
            type="button"
            aria-expanded={isOpen}
            aria-label={t('contents', { name })}
            onClick={() => setChosen(!isOpen)}
            className="flex size-6 shrink-0 items-center justify-center rounded text-[0.625rem] text-muted hover:bg-sunken"
          >
            <Icon name={isOpen ? 'down' : 'right'} />
          </button>
        ) : (
          <span className="w-6 shrink-0" />
        )}
        <span
          aria-hidden
          className={`mr-1 max-w-1/2 min-w-(--label) shrink-0 leading-6 wrap-anywhere ${within.length > 1 ? 'text-muted' : ''}`}
        >
          {label}
        </span>
        {isGridRow ? (
          <Cells isGridRow object={object} path={name} />
        ) : (
          <ValueButton name={name} state={state} text={isOpen && opensItself ? object!.name + size : undefined} />
        )}
      </div>
      {isOpen && (
        <div className="mt-1 ml-3 border-l pl-2">
          {isFlat ? (
            <div className="pl-2.5">
              <Cells object={object} path={name} />
            </div>
          ) : (
            <Rows object={value as number} path={name} within={within} />
          )}
        </div>
      )}
    </li>
  )
}
