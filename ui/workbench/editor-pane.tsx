import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { LanguageDescription } from '@/grader/pack'
import { Button } from '@/ui/components/button'
import { FailureNotice } from '@/ui/components/failure-notice'
import { Notice } from '@/ui/components/notice'
import type { Draft } from './draft'
import { DraftNotices, DraftStatus } from './notices'
import { ShortcutHelp, useShortcuts } from './shortcuts'
import type { Attempts } from './use-attempts'
import { useModifier } from './use-modifier'

interface EditorPaneProps {
  languages: LanguageDescription[]
  draft: Draft
  /** False while the server may have a newer draft. */
  current: boolean
  attempts: Attempts
  /** Why Submit is off, if it is. */
  refusal?: string
  tools: ReactNode
  onLanguage: (language: string) => void
  onRun: () => void
  /** Absent until there is a case to run again. */
  onRerun?: () => void
  onSubmit: () => void
  /** The editor. */
  children: ReactNode
}

export function EditorPane(props: EditorPaneProps): ReactNode {
  const { languages, draft, current, attempts, refusal, tools, onLanguage, onRun, onRerun, onSubmit, children } = props
  const t = useTranslations('workbench')

  const modifier = useModifier()
  useShortcuts({ run: onRun, rerun: onRerun, submit: refusal ? undefined : onSubmit, save: () => draft.save() })

  // A dropped connection is routine, and the status line already tells of it.
  const draftFailure = draft.state.failure?.code === 'offline' ? undefined : draft.state.failure
  const failure = attempts.failure ?? draftFailure

  return (
    <section aria-label={t('editor')} className="@container flex min-h-[26rem] min-w-0 flex-1 flex-col bg-surface">
      <div className="flex flex-wrap items-center gap-2 border-b px-3 py-2">
        <select
          aria-label={t('language')}
          value={draft.language}
          onChange={(event) => onLanguage(event.target.value)}
          className="control text-sm"
        >
          {languages.map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
        {tools}
        <div className="ml-auto flex gap-2 @max-lg:w-full @max-lg:*:flex-auto">
          {onRerun && (
            <Button
              icon="flag"
              onClick={onRerun}
              title={t('rerunHelp', { modifier })}
              aria-keyshortcuts="Control+Alt+Enter"
            >
              {t('rerun')}
            </Button>
          )}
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
        <DraftNotices draft={draft} />
      </div>
      {children}
      <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-1 border-t px-3 py-0.5 text-xs text-muted">
        <DraftStatus draft={draft} current={current} />
        <ShortcutHelp />
      </div>
    </section>
  )
}
