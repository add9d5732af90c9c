'use client'

import { useEffect, useId, useRef, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Button } from './button'

interface DialogProps {
  title: ReactNode
  medium?: boolean
  wide?: boolean
  /** Fills the window. The children are a column, and pad themselves. */
  full?: boolean
  onClose: () => void
  children: ReactNode
}

const BOXED = 'w-[calc(100%-2rem)] rounded-xl border p-5'
const FULL =
  'size-full max-h-none max-w-[110rem] flex-col overflow-hidden open:flex lg:size-[calc(100%-2rem)] lg:rounded-xl lg:border'

/** Open for as long as it is rendered. The browser traps the focus and closes it on Escape. */
export function Dialog({ title, medium, wide, full, onClose, children }: DialogProps): ReactNode {
  const t = useTranslations('common')
  const dialog = useRef<HTMLDialogElement>(null)
  const id = useId()
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null
    dialog.current?.showModal()
    return () => opener?.focus()
  }, [])
  const width = wide ? 'max-w-6xl' : medium ? 'max-w-3xl' : 'max-w-md'
  return (
    <dialog
      ref={dialog}
      aria-labelledby={id}
      // React passes the event of a dialog within this one up.
      onClose={({ target }) => target === dialog.current && onClose()}
      className={`m-auto bg-surface text-left whitespace-normal text-ink shadow-xl backdrop:bg-[rgb(20_18_30/0.55)] ${full ? FULL : `${BOXED} ${width}`}`}
    >
      <div className={`flex items-start justify-between gap-4 ${full ? 'px-4 py-2.5' : 'mb-3'}`}>
        <h2 id={id} className="font-serif text-xl font-semibold">
          {title}
        </h2>
        <Button variant="quiet" small icon="cross" aria-label={t('close')} onClick={onClose} />
      </div>
      {children}
    </dialog>
  )
}
