import { useRef, useState, useTransition } from 'react'
import { useTranslations } from 'use-intl'
import type { FormAction } from '@/ui/lib/result'

interface Options<Preview> {
  action: FormAction<Preview>
  /** Sent with every step. */
  values: Record<string, string>
  maxBytes: number
  texts: { tooLarge: string; stale: string }
}

export interface Upload<Preview> {
  preview?: Preview
  error?: string
  pending: boolean
  /** By the field's name. */
  answers: Record<string, string>
  choose(file: File | undefined): Promise<void>
  answer(name: string, value: string): void
  /** The action and the `onSuccess` of the form that confirms the preview. */
  apply: FormAction<Preview>
  showOutcome(outcome: Preview): void
}

/** A file that is previewed and then applied. The server keeps nothing: each step sends it again, with the answers so far. */
export function useUpload<Preview extends { applied: boolean }>(options: Options<Preview>): Upload<Preview> {
  const { action, values, maxBytes, texts } = options
  const t = useTranslations()
  const upload = useRef<{ file: Blob; answers: Record<string, string> }>(null)
  const [shown, setShown] = useState<{ preview: Preview; answers: Record<string, string> }>()
  const [error, setError] = useState<string>()
  const [pending, startTransition] = useTransition()

  function apply(form: FormData): ReturnType<FormAction<Preview>> {
    const { file, answers } = upload.current!
    for (const [name, value] of Object.entries({ ...values, file, ...answers })) form.set(name, value)
    return action(form)
  }

  function send(): void {
    const sent = upload.current!
    setError(undefined)
    startTransition(async () => {
      const result = await apply(new FormData()).catch(() => ({ ok: false, message: t('errors.offline') }) as const)
      if (upload.current !== sent) return
      if (result.ok) setShown({ preview: result.data, answers: sent.answers })
      else setError(result.message)
    })
  }

  function showOutcome(outcome: Preview): void {
    setShown({ preview: outcome, answers: upload.current?.answers ?? {} })
    setError(outcome.applied ? undefined : texts.stale)
  }

  function answer(name: string, value: string): void {
    const { file, answers } = upload.current!
    // Another sheet has other columns.
    upload.current = { file, answers: { ...(name === 'sheet' ? {} : answers), [name]: value } }
    send()
  }

  async function choose(file: File | undefined): Promise<void> {
    if (!file) return
    upload.current = null
    setShown(undefined)
    if (file.size > maxBytes) return setError(texts.tooLarge)
    // A copy, since a browser cannot read a file again once it has been saved over.
    upload.current = { file: new File([await file.arrayBuffer()], file.name), answers: {} }
    send()
  }

  return { preview: shown?.preview, answers: shown?.answers ?? {}, error, pending, choose, answer, apply, showOutcome }
}
