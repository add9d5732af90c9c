import { useMemo, useRef, useSyncExternalStore, type ReactNode, type Ref } from 'react'
import { useTranslations } from 'use-intl'
import type { LinesOfReplay } from '@/ui/components/source-view'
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

const LINE_HEIGHT = 21

interface PlainEditorProps {
  draft: Draft
  replay?: LinesOfReplay
  ref: Ref<HTMLTextAreaElement>
}

export function PlainEditor({ draft, replay, ref }: PlainEditorProps): ReactNode {
  const t = useTranslations('workbench')
  // Until the page's scripts run, nothing would save what is typed.
  const live = useSyncExternalStore(
    neverChanges,
    () => true,
    () => false,
  )
  const gutter = useRef<HTMLDivElement>(null)
  const count = draft.state.source.split('\n').length
  const numbers = useMemo(() => Array.from({ length: count }, (_, index) => index + 1).join('\n'), [count])
  return (
    // A phone zooms in on a field whose text is under 16 px.
    <div className="absolute inset-0 flex bg-surface font-mono text-[13px] leading-[21px] pointer-coarse:text-base">
      <div
        ref={gutter}
        aria-hidden
        data-testid="line-numbers"
        className="min-w-[49px] shrink-0 overflow-clip pt-3 pr-[18px] text-right whitespace-pre text-muted select-none pointer-coarse:min-w-9 pointer-coarse:px-2"
      >
        <div
          onClick={({ clientY, currentTarget }) =>
            replay?.pick(Math.ceil((clientY - currentTarget.getBoundingClientRect().top) / LINE_HEIGHT))
          }
          className="relative translate-y-(--scrolled)"
        >
          {replay?.current && (
            <div
              className={`replay-line replay-margin absolute -inset-x-5 -z-10 ${replay.current.isBroken ? 'marked-line' : ''}`}
              style={{ top: (replay.current.line - 1) * LINE_HEIGHT, height: LINE_HEIGHT }}
            />
          )}
          {numbers}
        </div>
      </div>
      <textarea
        ref={ref}
        aria-label={t('plainEditorLabel')}
        value={draft.state.source}
        readOnly={!live}
        onChange={(event) => draft.edit(event.target.value)}
        onScroll={({ currentTarget }) =>
          gutter.current?.style.setProperty('--scrolled', `${-currentTarget.scrollTop}px`)
        }
        wrap="off"
        spellCheck={false}
        autoCapitalize="none"
        autoComplete="off"
        autoCorrect="off"
        className="min-w-0 flex-1 resize-none py-3 pr-4 pl-2 -outline-offset-2"
      />
    </div>
  )
}
