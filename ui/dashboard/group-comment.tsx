'use client'

import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Scope } from '@/server/grades/dashboards/scope'
import { Button } from '@/ui/components/button'
import { Dialog } from '@/ui/components/dialog'
import { TextArea } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import type { FormAction } from '@/ui/lib/result'

interface GroupCommentProps {
  scope: Scope
  mistake: string
  name: string
  students: number
  action: FormAction<{ count: number }>
}

export function GroupComment({ scope, mistake, name, students, action }: GroupCommentProps): ReactNode {
  const t = useTranslations('mistakes.comment')
  const [open, setOpen] = useState(false)
  // Kept here, so that closing the dialog to look at the example loses nothing.
  const [body, setBody] = useState('')
  const [sent, setSent] = useState<number>()
  return (
    <>
      <Button small icon="send" onClick={() => setOpen(true)}>
        {t('open', { students })}
      </Button>
      <span role="status" className="text-sm text-good">
        {sent !== undefined && t('sent', { count: sent })}
      </span>
      {open && (
        <Dialog title={t('open', { students })} onClose={() => setOpen(false)}>
          <p className="mb-4 border-l-2 pl-3 text-sm text-muted">{name}</p>
          <Form
            action={action}
            values={{ ...scope, mistake }}
            onSuccess={({ count }) => {
              setSent(count)
              setBody('')
              setOpen(false)
            }}
          >
            <TextArea
              required
              name="body"
              rows={6}
              label={t('label')}
              hint={t('hint')}
              value={body}
              onChange={(event) => setBody(event.target.value)}
            />
            <SubmitButton>{t('send')}</SubmitButton>
          </Form>
        </Dialog>
      )}
    </>
  )
}
