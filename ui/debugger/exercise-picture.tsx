import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Trace } from '@/grader/trace'
import { Button } from '@/ui/components/button'
import { Pictures } from '@/ui/pictures/pictures'
import { viewsAt } from '@/ui/pictures/replay-player'

/** As it is before the running line. On the line that breaks the rule it shows the damage first. */
export function ExercisePicture({ trace, at }: { trace: Trace; at: number }): ReactNode {
  const t = useTranslations('debugger.picture')
  const [choice, setChoice] = useState<{ at: number; isAfter: boolean }>()
  const { replay, steps, broken } = trace
  if (!replay?.views.length) return null

  const { replayStep, causes = [] } = steps[at]
  const before = replayStep === undefined ? [] : viewsAt(replay, replayStep)
  const after = causes.length > 0 ? viewsAt(replay, causes.at(-1)!) : before
  const changes = after.join() !== before.join()
  const isAfter = changes && (choice?.at === at ? choice.isAfter : at === broken)
  const shown = isAfter ? after : before
  // Without a capability the grader sees nothing of what happens within a call.
  const isOfEarlier = !isAfter && shown.length > 0 && !replay.steps.some(({ kind }) => kind === 'capability')

  return (
    <div className="debugger-part">
      <div className="-my-1.5 flex min-h-7 flex-wrap items-center justify-between gap-x-3">
        <h3 className="eyebrow">{t('title')}</h3>
        {changes && (
          <div className="flex gap-0.5">
            {[false, true].map((option) => (
              <Button
                key={String(option)}
                small
                variant={option === isAfter ? 'secondary' : 'quiet'}
                aria-pressed={option === isAfter}
                onClick={() => setChoice({ at, isAfter: option })}
              >
                {t(option ? 'after' : 'before')}
              </Button>
            ))}
          </div>
        )}
      </div>
      {isOfEarlier && <p className="text-xs text-muted">{t('earlier')}</p>}
      {shown.length > 0 ? (
        <div data-broken={(isAfter && at === broken) || undefined} className="-mx-3 -mb-3">
          <Pictures views={shown.map((index) => replay.views[index])} />
        </div>
      ) : (
        <p className="text-sm text-muted italic">{t('none')}</p>
      )}
    </div>
  )
}
