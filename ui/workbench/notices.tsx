import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Button } from '@/ui/components/button'
import { Dialog } from '@/ui/components/dialog'
import { Icon } from '@/ui/components/icons'
import { Notice } from '@/ui/components/notice'
import type { Draft } from './draft'
import { DraftDiff } from './draft-diff'
import { EarlierDrafts } from './earlier-drafts'

const statusLooks = {
  none: { icon: 'circle', look: '' },
  saved: { icon: 'check', look: '' },
  saving: { icon: 'clock', look: '' },
  unchecked: { icon: 'alert', look: 'text-warn' },
  local: { icon: 'alert', look: 'text-warn' },
  unsaved: { icon: 'alert', look: 'text-warn' },
} as const

function statusOf({ state }: Draft, current: boolean): keyof typeof statusLooks {
  if (state.saved) return !current ? 'unchecked' : state.begun ? 'saved' : 'none'
  if (!state.failure && !state.conflict) return 'saving'
  return state.backedUp ? 'local' : 'unsaved'
}

interface DraftStatusProps {
  draft: Draft
  /** A second draft of the same work. Its status is shown whenever that says more. */
  also?: Draft
  /** False while the server may have a newer one. */
  current: boolean
}

/** Where the draft is saved. */
export function DraftStatus({ draft, also, current }: DraftStatusProps): ReactNode {
  const t = useTranslations('workbench.draft')
  const saysMore = also && draft.state.saved && (!also.state.saved || also.state.begun)
  const status = statusOf(saysMore ? also : draft, current)
  return (
    <div className="flex flex-wrap items-center gap-x-3">
      <span data-draft={status} className={`flex items-center gap-1 ${statusLooks[status].look}`}>
        <Icon name={statusLooks[status].icon} />
        {t(status)}
      </span>
      <EarlierDrafts draft={draft} />
    </div>
  )
}

/** What has happened to the draft other than by typing. */
export function DraftNotices({ draft }: { draft: Draft }): ReactNode {
  const t = useTranslations()
  const { change } = draft.state
  return (
    <>
      <ConflictNotice draft={draft} />
      {change && (
        <Notice>
          <div className="flex items-start gap-2">
            <p className="flex-1">{t(`workbench.draft.${change.kind}`)}</p>
            {change.kind === 'replaced' && (
              <Button small className="-my-1" onClick={() => draft.replace(change.before, 'undo')}>
                {t('workbench.draft.undo')}
              </Button>
            )}
            <Button
              small
              variant="quiet"
              icon="cross"
              className="-my-1"
              aria-label={t('common.close')}
              onClick={() => draft.dismissChange()}
            />
          </div>
        </Notice>
      )}
    </>
  )
}

function ConflictNotice({ draft }: { draft: Draft }): ReactNode {
  const t = useTranslations('workbench.conflict')
  const [comparing, setComparing] = useState(false)
  const { language, state } = draft
  if (!state.conflict) return null
  const choices = (['mine', 'theirs'] as const).map((keep) => (
    <Button key={keep} small onClick={() => draft.resolve(keep)}>
      {t(keep)}
    </Button>
  ))
  return (
    <>
      <Notice
        tone="warn"
        title={t('title')}
        actions={
          <>
            <Button small onClick={() => setComparing(true)}>
              {t('compare')}
            </Button>
            {choices}
          </>
        }
      >
        {t('text')}
      </Notice>
      {comparing && (
        <Dialog wide title={t('compareTitle')} onClose={() => setComparing(false)}>
          <DraftDiff language={language} before={state.conflict.source} after={state.source} />
          <div className="mt-3 flex justify-end gap-2">{choices}</div>
        </Dialog>
      )}
    </>
  )
}
