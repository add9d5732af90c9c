'use client'

import { useEffect, useId, useRef, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Button } from './button'

interface DialogProps {
  title: ReactNode
  medium?: boolean
  wide?: boolean
  onClose: () => void
  children: ReactNode
}

/** Open for as long as it is rendered. The browser traps the focus and closes it on Escape. */
export function Dialog({ title, medium, wide, onClose, children }: DialogProps): ReactNode {
  const t = useTranslations('common')
  const dialog = useRef<HTMLDialogElement>(null)
  const id = useId()
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null
    dialog.current?.showModal()
    return () => opener?.focus()
  }, [])
  return (
    <dialog
      ref={dialog}
      aria-labelledby={id}
      // React passes the event of a dialog within this one up.
      onClose={({ target }) => target === dialog.current && onClose()}
      className={`m-auto w-[calc(100%-2rem)] rounded-xl border bg-surface p-5 text-left whitespace-normal text-ink shadow-xl backdrop:bg-[rgb(20_18_30/0.55)] ${wide ? 'max-w-6xl' : medium ? 'max-w-3xl' : 'max-w-md'}`}
    >
      <div className="mb-3 flex items-start justify-between gap-4">
        <h2 id={id} className="font-serif text-xl font-semibold">
          {title}
        </h2>
        <Button variant="quiet" small icon="cross" aria-label={t('close')} onClick={onClose} />
      </div>
      {children}
    </dialog>
  )
}
