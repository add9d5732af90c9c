'use client'

import { useRef, useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Button } from '@/ui/components/button'
import { TextArea, TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import type { FormAction } from '@/ui/lib/result'
import { SavedRemarks } from './writing/saved-remarks'

interface CommentFormProps {
  submission: { course: string; id: string }
  /** Under a line. Without it, the form asks for one, or comments on the whole. */
  at?: { line: number; close: () => void }
  /** False for the answers to a question. */
  hasLines?: boolean
  action: FormAction
}

export function CommentForm({ submission, at, hasLines = true, action }: CommentFormProps): ReactNode {
  const t = useTranslations()
  const field = useRef<HTMLTextAreaElement>(null)
  const [text, setText] = useState('')

  function write(body: string): void {
    field.current!.value = body
    setText(body)
  }

  function finish(): void {
    setText('')
    at?.close()
  }

  return (
    <Form
      action={action}
      values={{ ...submission, ...(at && { line: at.line }) }}
      onSuccess={finish}
      reset
      className="flex flex-col gap-3"
    >
      <TextArea
        ref={field}
        name="body"
        label={at ? t('review.comments.onLine', { line: at.line }) : t('review.comments.new')}
        hint={!at && hasLines && t('review.comments.hint')}
        rows={2}
        required
        autoFocus={!!at}
        onChange={({ target }) => setText(target.value)}
      />
      <SavedRemarks field={field} text={text} onChange={write} />
      <div className="flex flex-wrap items-end gap-2">
        {!at && hasLines && (
          <div className="w-32">
            <TextField name="line" type="number" min={1} label={t('review.comments.line')} />
          </div>
        )}
        <SubmitButton variant="secondary" className="">
          {t('review.comments.add')}
        </SubmitButton>
        {at && (
          <Button variant="quiet" onClick={at.close}>
            {t('common.cancel')}
          </Button>
        )}
      </div>
    </Form>
  )
}
