import { useEffect, useEffectEvent, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { useModifier } from './use-modifier'

type Action = 'run' | 'rerun' | 'submit' | 'save'

function actionOf({ ctrlKey, metaKey, altKey, shiftKey, key }: KeyboardEvent): Action | undefined {
  if (!ctrlKey && !metaKey) return undefined
  // On some keyboards Ctrl+Alt+S is a letter.
  if (key === 's') return altKey ? undefined : 'save'
  if (key === 'Enter') return altKey ? 'rerun' : shiftKey ? 'submit' : 'run'
}

/** Listens on the whole page, but not behind a dialog, nor inside an element with `data-own-keys`. */
export function useShortcuts(actions: Record<Action, (() => void) | undefined>): void {
  const onKeyDown = useEffectEvent((event: KeyboardEvent): void => {
    const action = actionOf(event)
    if (!action || document.querySelector('dialog[open]')) return
    // Someone who is writing a proof or an input does not mean to run the examples, or to spend an attempt.
    if (action !== 'save' && document.activeElement?.closest('[data-own-keys]')) return
    event.preventDefault()
    event.stopPropagation()
    if (!event.repeat) actions[action]?.()
  })
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event)
    // In the capturing phase, ahead of Monaco, which has its own uses for these keys.
    addEventListener('keydown', listener, true)
    return () => removeEventListener('keydown', listener, true)
  }, [])
}

export function ShortcutHelp(): ReactNode {
  const t = useTranslations('workbench.keys')
  const values = {
    modifier: useModifier(),
    keys: (text: ReactNode): ReactNode => <kbd className="font-sans font-medium text-ink">{text}</kbd>,
  }
  return (
    <span className="flex flex-wrap gap-x-4 not-any-pointer-fine:any-pointer-coarse:hidden">
      <span className="@max-xl:hidden">{t.rich('run', values)}</span>
      <span className="@max-xl:hidden">{t.rich('submit', values)}</span>
      <span>{t.rich('leave', values)}</span>
    </span>
  )
}
