import { useState, type ReactNode } from 'react'
import { flushSync } from 'react-dom'
import { useTranslations } from 'use-intl'
import { Button } from '@/ui/components/button'
import { Icon } from '@/ui/components/icons'
import { idsOf } from './answers'
import type { FieldProps } from './field-props'
import { Phrase } from './question-text'

type Action = 'add' | 'up' | 'down' | 'remove'

/** Steps are added, moved and taken out with buttons, which a finger, a keyboard and a screen reader can all work. */
export function OrderField({ field, answer, onChange, labelId, notesId, feedback }: FieldProps<'order'>): ReactNode {
  const t = useTranslations('quiz.order')
  const [news, setNews] = useState('')
  const chosen = idsOf(field, answer)
  const left = field.steps.filter(({ id }) => !chosen.includes(id))
  const elementId = (part: Action | 'text', step: string): string => `${labelId}-${part}-${step}`

  /** The pressed button moves or goes, and would take the focus with it. */
  function change(order: string[], said: string, action: Action, step: string): void {
    flushSync(() => {
      onChange?.(order)
      setNews(said)
    })
    document.getElementById(elementId(action, step))?.focus()
  }

  function add(index: number): void {
    const { id } = left[index]
    const neighbour = left[index + 1] ?? left[index - 1]
    const said = t('added', { number: chosen.length + 1 })
    change([...chosen, id], said, neighbour ? 'add' : 'up', neighbour?.id ?? id)
  }

  function move(index: number, action: 'up' | 'down'): void {
    const to = action === 'up' ? index - 1 : index + 1
    if (to < 0 || to >= chosen.length) return
    const order = chosen.with(index, chosen[to]).with(to, chosen[index])
    change(order, t('moved', { number: to + 1, count: chosen.length }), action, chosen[index])
  }

  function remove(index: number): void {
    const neighbour = chosen[index + 1] ?? chosen[index - 1]
    const said = t('removed', { count: chosen.length - 1 })
    change(chosen.toSpliced(index, 1), said, neighbour ? 'remove' : 'add', neighbour ?? chosen[index])
  }

  const named = (action: Action, index: number) => ({
    id: elementId(action, chosen[index]),
    variant: 'quiet' as const,
    className: 'px-0!',
    'aria-label': t(action, { number: index + 1 }),
    'aria-describedby': elementId('text', chosen[index]),
  })

  return (
    <div role="group" aria-labelledby={labelId} aria-describedby={notesId} className="flex flex-col gap-2">
      {chosen.length === 0 && onChange && (
        <p className="rounded-lg border border-dashed border-edge px-3 py-3 text-sm text-muted">{t('empty')}</p>
      )}
      <ol aria-label={t('chosen')} className="flex flex-col gap-1.5 empty:hidden">
        {chosen.map((id, index) => (
          <li
            key={id}
            className="flex flex-wrap items-start gap-x-2.5 rounded-lg border border-accent bg-accent-soft px-3 py-1"
          >
            <span className="py-1.5 font-semibold text-accent tabular-nums">{index + 1}</span>
            <span className="min-w-0 flex-1 basis-52 py-1.5">
              <Phrase id={elementId('text', id)} text={field.steps.find((step) => step.id === id)!.text} />
            </span>
            {onChange && (
              <span className="-mr-2 ml-auto flex">
                <Button {...named('up', index)} aria-disabled={index === 0} onClick={() => move(index, 'up')}>
                  <Icon name="down" className="rotate-180" />
                </Button>
                <Button
                  {...named('down', index)}
                  icon="down"
                  aria-disabled={index === chosen.length - 1}
                  onClick={() => move(index, 'down')}
                />
                <Button {...named('remove', index)} icon="cross" onClick={() => remove(index)} />
              </span>
            )}
          </li>
        ))}
      </ol>
      {left.length > 0 && <p className="eyebrow mt-1">{t(onChange ? 'left' : 'unused')}</p>}
      <ul aria-label={t(onChange ? 'left' : 'unused')} className="flex flex-col gap-1.5 empty:hidden">
        {left.map(({ id, text }, index) => (
          <li key={id}>
            {onChange ? (
              <button
                type="button"
                id={elementId('add', id)}
                onClick={() => add(index)}
                className="relative flex w-full items-start gap-2.5 rounded-lg border border-edge/50 px-3 py-2.5 text-left hover:bg-sunken"
              >
                <Icon name="plus" className="mt-0.5 text-accent" />
                <span className="sr-only">{t('add')}</span>
                <span className="min-w-0">
                  <Phrase text={text} />
                </span>
              </button>
            ) : (
              <div className="rounded-lg border px-3 py-2 text-muted">
                <Phrase text={text} />
                {feedback?.[id] && (
                  <div className="text-[0.8125rem] text-ink">
                    <Phrase text={feedback[id]} />
                  </div>
                )}
              </div>
            )}
          </li>
        ))}
      </ul>
      <p role="status" className="sr-only">
        {news}
      </p>
    </div>
  )
}
