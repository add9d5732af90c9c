import { useEffect, useEffectEvent, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { LanguageDescription } from '@/grader/pack'
import { Button } from '../components/button'
import { Notice } from '../components/notice'
import type { Draft } from './draft'
import { ConflictNotice, DraftStatus, FailureNotice } from './notices'
import type { Attempts } from './use-attempts'

interface EditorPaneProps {
  languages: LanguageDescription[]
  draft: Draft
  attempts: Attempts
  /** Why Submit is off, if it is. */
  refusal?: string
  tools: ReactNode
  notice: ReactNode
  onLanguage: (language: string) => void
  onRun: () => void
  onSubmit: () => void
  /** The editor. */
  children: ReactNode
}

export function EditorPane(props: EditorPaneProps): ReactNode {
  const { languages, draft, attempts, refusal, tools, notice, onLanguage, onRun, onSubmit, children } = props
  const t = useTranslations('workbench')

  const onKeyDown = useEffectEvent((event: KeyboardEvent): void => {
    const shortcut = (event.ctrlKey || event.metaKey) && !event.altKey && ['Enter', 's'].includes(event.key)
    if (!shortcut || document.querySelector('dialog[open]')) return
    event.preventDefault()
    event.stopPropagation()
    if (event.repeat) return
    if (event.key === 's') draft.save()
    else if (!event.shiftKey) onRun()
    else if (!refusal) onSubmit()
  })
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => onKeyDown(event)
    // In the capturing phase, ahead of Monaco, which has its own uses for these keys.
    addEventListener('keydown', listener, true)
    return () => removeEventListener('keydown', listener, true)
  }, [])

  // A dropped connection is routine, and the status line already tells of it.
  const draftFailure = draft.state.failure?.code === 'offline' ? undefined : draft.state.failure
  const failure = attempts.failure ?? draftFailure
  const keys = (text: ReactNode): ReactNode => <kbd className="font-sans font-medium text-ink">{text}</kbd>

  return (
    <section
      aria-label={t('editor')}
      className="flex h-[85dvh] min-w-0 flex-col bg-surface max-lg:border-t lg:h-auto lg:border-l"
    >
      <div className="flex flex-wrap items-center gap-2 border-b px-3 py-2">
        <select
          aria-label={t('language')}
          value={draft.language}
          onChange={(event) => onLanguage(event.target.value)}
          className="control px-2 text-sm"
        >
          {languages.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
        {tools}
        <div className="ml-auto flex gap-2 max-sm:w-full max-sm:*:flex-1">
          <Button
            icon="play"
            pending={attempts.running}
            onClick={onRun}
            title={t('runHelp')}
            aria-keyshortcuts="Control+Enter"
          >
            {t('run')}
          </Button>
          <Button
            variant="primary"
            icon="send"
            pending={attempts.submitting}
            disabled={!!refusal}
            onClick={onSubmit}
            aria-keyshortcuts="Control+Shift+Enter"
          >
            {t('submit')}
          </Button>
        </div>
      </div>
      <div className="flex flex-col gap-2 border-b p-2 empty:hidden">
        {refusal && <Notice>{refusal}</Notice>}
        {failure && <FailureNotice failure={failure} />}
        {draft.state.conflict && <ConflictNotice draft={draft} />}
        {notice}
      </div>
      {children}
      <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-1 border-t px-3 py-1.5 text-xs text-muted">
        <DraftStatus draft={draft} />
        <span className="flex flex-wrap gap-x-4">
          <span className="max-sm:hidden">{t.rich('keys.run', { keys })}</span>
          <span className="max-sm:hidden">{t.rich('keys.submit', { keys })}</span>
          <span>{t.rich('keys.leave', { keys })}</span>
        </span>
      </div>
    </section>
  )
}
