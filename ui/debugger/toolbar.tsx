import { useId, useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Trace } from '@/grader/trace'
import { Button, type ButtonLook } from '@/ui/components/button'
import { StepSlider } from '@/ui/pictures/step-slider'
import { backward, BREAKPOINT_KEYS, commands, forward, keysText, toBroken, type Command } from './commands'

interface ToolbarProps {
  trace: Trace
  at: number
  breakpoints: ReadonlySet<string>
  onGo: (step: number) => void
}

/** The commands whose buttons have a word beside the icon, where there is room. */
const WORDED = ['back', 'into', 'over', 'out']

export function Toolbar({ trace, at, breakpoints, onGo }: ToolbarProps): ReactNode {
  const t = useTranslations('debugger')
  const helpId = useId()
  const [showsKeys, setShowsKeys] = useState(false)
  const last = trace.steps.length - 1
  const gaps = trace.steps.flatMap(({ skipped }, step) => (skipped ? step : []))

  function button({ name, icon, keys, target }: Command, variant: ButtonLook['variant'] = 'quiet'): ReactNode {
    const label = t(`commands.${name}`)
    const to = target(trace, at, breakpoints)
    return (
      <Button
        key={name}
        small
        variant={variant}
        icon={icon}
        title={`${label} (${keysText(keys)})`}
        aria-keyshortcuts={keys}
        aria-disabled={to === at}
        onClick={() => onGo(to)}
        className="min-h-8 min-w-8 max-sm:min-h-10 max-sm:flex-1"
      >
        <span className={WORDED.includes(name) || name === 'toBroken' ? 'max-xl:sr-only' : 'sr-only'}>{label}</span>
      </Button>
    )
  }

  return (
    <div className="border-y px-3 py-2">
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <div role="group" aria-label={t('controls')} className="flex items-center gap-0.5 max-sm:w-full">
          {backward.map((command) => button(command, command.name === 'back' ? 'secondary' : 'quiet'))}
          {forward.map((command) => button(command, command.name === 'into' ? 'primary' : 'quiet'))}
        </div>
        <StepSlider
          at={at}
          last={last}
          broken={trace.broken}
          gaps={gaps}
          label={t('slider')}
          position={t('position', { step: at + 1, steps: last + 1 })}
          className="min-w-24"
          onGo={onGo}
        />
        <div className="flex gap-1">
          {trace.broken !== undefined && button(toBroken, 'danger')}
          <Button
            small
            variant="quiet"
            aria-expanded={showsKeys}
            aria-controls={helpId}
            onClick={() => setShowsKeys(!showsKeys)}
            className="not-any-pointer-fine:any-pointer-coarse:hidden"
          >
            {t('keys')}
          </Button>
        </div>
      </div>
      <dl id={helpId} hidden={!showsKeys} className="mt-2 columns-[15rem] gap-6 border-t pt-2 text-[0.8125rem]">
        {[...commands, { name: 'breakpoint', keys: BREAKPOINT_KEYS }, { name: 'close', keys: 'Esc' }].map(
          ({ name, keys }) => (
            <div key={name} className="flex break-inside-avoid justify-between gap-3 py-0.5">
              <dt className="text-muted">{t(`commands.${name}`)}</dt>
              <dd>
                <kbd className="rounded border bg-sunken px-1.5 font-sans font-medium">{keysText(keys)}</kbd>
              </dd>
            </div>
          ),
        )}
      </dl>
    </div>
  )
}
