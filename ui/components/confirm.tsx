'use client'

import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Button, type ButtonLook } from './button'
import { Dialog } from './dialog'
import { Form, SubmitButton, type FormProps } from './form'

interface ConfirmProps<Data> extends ButtonLook, Pick<FormProps<Data>, 'action' | 'values' | 'saved'> {
  label: string
  /** Of the dialog's button, if not `label` again. */
  submitLabel?: string
  /** The question. */
  title: string
  /** What will happen, and any fields to send along. */
  children?: ReactNode
}

/** A button that asks before it runs its action. */
export function Confirm<Data>({
  label,
  submitLabel = label,
  title,
  action,
  values,
  saved,
  children,
  ...look
}: ConfirmProps<Data>): ReactNode {
  const t = useTranslations('common')
  const [open, setOpen] = useState(false)
  const close = (): void => setOpen(false)
  const variant = look.variant ?? 'danger'
  return (
    <>
      <Button {...look} variant={variant} aria-haspopup="dialog" onClick={() => setOpen(true)}>
        {label}
      </Button>
      {open && (
        <Dialog title={title} onClose={close}>
          <Form action={action} values={values} saved={saved} onSuccess={close}>
            {children}
            <div className="flex justify-end gap-2">
              <Button onClick={close}>{t('cancel')}</Button>
              <SubmitButton variant={variant === 'danger' ? 'danger' : 'primary'}>{submitLabel}</SubmitButton>
            </div>
          </Form>
        </Dialog>
      )}
    </>
  )
}
