import { useSyncExternalStore, type ReactNode, type Ref } from 'react'
import { useTranslations } from 'use-intl'
import type { Draft } from './draft'
import { neverChanges } from './local-store'

/** Monaco cannot select text by touch, or work with a phone's keyboard. */
export function isTouchOnly(): boolean {
  return matchMedia('(any-pointer: coarse)').matches && !matchMedia('(any-pointer: fine)').matches
}

export function selectLine(area: HTMLTextAreaElement, line: number): void {
  const lines = area.value.split('\n')
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0)
  area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0))
  area.scrollTop = (line - 4) * parseFloat(getComputedStyle(area).lineHeight)
  area.focus()
}

export function PlainEditor({ draft, ref }: { draft: Draft; ref: Ref<HTMLTextAreaElement> }): ReactNode {
  const t = useTranslations('workbench')
  // Until the page's scripts run, nothing would save what is typed.
  const live = useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  )
  return (
    <textarea
      ref={ref}
      aria-label={t('plainEditorLabel')}
      value={draft.state.source}
      readOnly={!live}
      onChange={(event) => draft.edit(event.target.value)}
      wrap="off"
      spellCheck={false}
      autoCapitalize="none"
      autoComplete="off"
      autoCorrect="off"
      // A phone zooms in on a field whose text is under 16 px.
      className="absolute inset-0 size-full resize-none bg-surface py-3 pr-4 pl-[57px] font-mono text-[13px] leading-[21px] -outline-offset-2 pointer-coarse:pl-3 pointer-coarse:text-base"
    />
  )
}
