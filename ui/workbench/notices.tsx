import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Button } from '@/ui/components/button'
import { Dialog } from '@/ui/components/dialog'
import { SignInElsewhere } from '@/ui/components/form'
import { Icon } from '@/ui/components/icons'
import { Notice } from '@/ui/components/notice'
import { SourceDiff } from '@/ui/components/source-diff'
import type { Failure } from '@/ui/lib/result'
import type { Draft } from './draft'

export function FailureNotice({ failure, actions }: { failure: Failure; actions?: ReactNode }): ReactNode {
  const t = useTranslations('errors')
  return (
    <Notice tone="bad" actions={actions}>
      {failure.message || t('offline')} {failure.code === 'unauthenticated' && <SignInElsewhere />}
    </Notice>
  )
}

export function DraftStatus({ draft }: { draft: Draft }): ReactNode {
  const t = useTranslations('workbench.draft')
  const { saved, failure, conflict, backedUp } = draft.state
  const stuck = failure || conflict
  const status = saved ? 'saved' : !stuck ? 'saving' : backedUp ? 'local' : 'unsaved'
  return (
    <span data-draft={status} className={`flex items-center gap-1 whitespace-nowrap ${stuck ? 'text-warn' : ''}`}>
      <Icon name={saved ? 'check' : stuck ? 'alert' : 'clock'} />
      {t(status)}
    </span>
  )
}

export function ConflictNotice({ draft }: { draft: Draft }): ReactNode {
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
          <SourceDiff before={{ language, source: state.conflict.source }} after={{ language, source: state.source }} />
          <div className="mt-3 flex justify-end gap-2">{choices}</div>
        </Dialog>
      )}
    </>
  )
}
