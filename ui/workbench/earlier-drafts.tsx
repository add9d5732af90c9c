import { useEffect, useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Badge } from '@/ui/components/badge'
import { Button } from '@/ui/components/button'
import { Dialog } from '@/ui/components/dialog'
import { EmptyState } from '@/ui/components/empty-state'
import { FailureNotice } from '@/ui/components/failure-notice'
import { Time } from '@/ui/components/time'
import type { Draft } from './draft'
import { DraftDiff } from './draft-diff'
import type { ReplacedDrafts } from './replaced-drafts'

/** A button that leads to the texts that a draft held before they were replaced. */
export function EarlierDrafts({ draft }: { draft: Draft }): ReactNode {
  const t = useTranslations('workbench.draft.earlier')
  const [open, setOpen] = useState(false)
  const close = (): void => setOpen(false)
  return (
    <>
      <button type="button" onClick={() => setOpen(true)} className="link min-h-6 whitespace-nowrap">
        {t('title')}
      </button>
      {open && (
        <Dialog wide title={t('title')} onClose={close}>
          <Chooser draft={draft} onRestored={close} />
        </Dialog>
      )}
    </>
  )
}

function Chooser({ draft, onRestored }: { draft: Draft; onRestored: () => void }): ReactNode {
  const t = useTranslations()
  const [listed, setListed] = useState<Awaited<ReturnType<ReplacedDrafts['list']>>>()
  const [chosenId, setChosenId] = useState<string>()
  useEffect(() => void draft.replaced.list().then(setListed), [draft])
  if (!listed) return <p className="text-sm text-muted">{t('common.loading')}</p>

  const { drafts, failure } = listed
  const { language, state } = draft
  const chosen = drafts.find(({ id }) => id === chosenId) ?? drafts.at(0)

  function restore(source: string): void {
    draft.replace(source, 'restore')
    onRestored()
  }

  return (
    <div className="flex flex-col gap-3 text-sm">
      {failure && <FailureNotice failure={failure} />}
      {!chosen && !failure && (
        <EmptyState title={t('workbench.draft.earlier.none')}>{t('workbench.draft.earlier.intro')}</EmptyState>
      )}
      {chosen && (
        <div className="grid gap-4 md:grid-cols-[17rem_minmax(0,1fr)]">
          <ol className="flex max-h-44 flex-col gap-1 overflow-y-auto md:max-h-[62dvh]">
            {drafts.map(({ id, reason, replacedAt, unsent }) => (
              <li key={id}>
                <button
                  type="button"
                  aria-pressed={id === chosen.id}
                  onClick={() => setChosenId(id)}
                  className="w-full rounded-lg px-3 py-2 text-left -outline-offset-2 hover:bg-sunken aria-pressed:bg-accent-soft"
                >
                  <span className="block font-medium">{t(`workbench.draft.earlier.reasons.${reason}`)}</span>
                  <span className="text-[0.8125rem] text-muted">
                    <Time value={replacedAt} />
                  </span>{' '}
                  {unsent && <Badge tone="warn">{t('workbench.draft.local')}</Badge>}
                </button>
              </li>
            ))}
          </ol>
          <div className="flex flex-col gap-3">
            <DraftDiff language={language} before={state.source} after={chosen.source} />
            <div className="flex flex-wrap items-center justify-between gap-3">
              <p className="text-muted">{t('workbench.draft.earlier.help')}</p>
              <Button variant="primary" onClick={() => restore(chosen.source)}>
                {t('workbench.draft.earlier.restore')}
              </Button>
            </div>
          </div>
        </div>
      )}
    </div>
  )
}
