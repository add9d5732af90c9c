import { useEffect, useId, useRef, type KeyboardEvent, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Replay, Step } from '@/grader/picture'
import { Icon } from '@/ui/components/icons'
import { reveal } from '@/ui/components/scroll'
import { StepLine, StepText } from './step-text'

const looks: Record<Step['kind'], string> = {
  call: 'font-semibold',
  capability: 'pl-4',
  return: 'font-semibold',
  note: 'font-sans italic',
}

interface StepLogProps {
  replay: Replay
  at: number
  onSelect: (index: number) => void
  onKeyDown: (event: KeyboardEvent) => void
}

/** Every step of a replay, with what the submission printed between them. */
export function StepLog({ replay, at, onSelect, onKeyDown }: StepLogProps): ReactNode {
  const t = useTranslations('pictures.replay')
  const id = useId()
  const box = useRef<HTMLOListElement>(null)
  useEffect(() => reveal(box.current, '[aria-selected=true]'), [at])
  return (
    <div className={`relative ${replay.views.length > 0 ? '@4xl:min-h-64' : ''}`}>
      <ol
        ref={box}
        role="listbox"
        aria-label={t('steps')}
        aria-activedescendant={`${id}-${at}`}
        tabIndex={0}
        onKeyDown={onKeyDown}
        className={`overflow-y-auto py-1 font-mono text-xs -outline-offset-2 ${replay.views.length > 0 ? 'max-h-44 @4xl:absolute @4xl:inset-0 @4xl:max-h-none' : 'max-h-64'}`}
      >
        {replay.steps.map((step, index) => {
          const broken = index === replay.broken
          const current = broken ? 'border-bad bg-bad-soft' : 'border-accent bg-accent-soft'
          return (
            <li
              key={index}
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === at}
              onClick={() => onSelect(index)}
              className="relative cursor-pointer"
            >
              {!!step.skipped && (
                <p className="py-1 pl-12 font-sans text-muted italic">{t('skipped', { count: step.skipped })}</p>
              )}
              {step.output && (
                <p className="my-0.5 mr-3 ml-12 rounded bg-warn-soft px-2 py-0.5 wrap-anywhere whitespace-pre-wrap">
                  <span className="mr-2 font-sans text-warn">{t('printed')}</span>
                  {step.output.trimEnd()}
                </p>
              )}
              <p
                className={`flex gap-3 border-l-2 py-1 pr-3 ${index === at ? current : 'border-transparent hover:bg-sunken'} ${broken ? 'text-bad' : index > at ? 'text-muted' : ''}`}
              >
                <span className="w-8 shrink-0 text-right text-muted">{index + 1}</span>
                <span className={`min-w-0 flex-1 wrap-anywhere ${looks[step.kind]}`}>
                  <StepText step={step} />
                </span>
                <StepLine step={step} />
                {broken && <Icon name="flag" />}
                {broken && <span className="sr-only">{t('broken')}</span>}
              </p>
            </li>
          )
        })}
      </ol>
    </div>
  )
}
