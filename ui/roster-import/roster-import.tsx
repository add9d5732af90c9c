'use client'

import { useRef, useState, useTransition, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { ColumnField } from '@/server/people/rosters/headers'
import type { RosterPreview } from '@/server/people/rosters/import-roster'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { TextField } from '@/ui/components/fields'
import { Notice } from '@/ui/components/notice'
import { paths } from '@/ui/lib/paths'
import type { FormAction } from '@/ui/lib/result'
import { Changes } from './changes'
import { Problems } from './problems'
import { Reading } from './reading'

interface Props {
  course: string
  maxBytes: number
  fields: readonly ColumnField[]
  action: FormAction<RosterPreview>
}

/** The server keeps nothing between the steps: each sends the file again, with the answers so far. */
export function RosterImport({ course, maxBytes, fields, action }: Props): ReactNode {
  const t = useTranslations()
  const upload = useRef<{ file: Blob; answers: Record<string, string> }>(null)
  const [preview, setPreview] = useState<RosterPreview>()
  const [error, setError] = useState<string>()
  const [pending, startTransition] = useTransition()

  function addUpload(form: FormData): FormData {
    const { file, answers } = upload.current!
    for (const [name, value] of Object.entries({ course, file, ...answers })) form.set(name, value)
    return form
  }

  function send(): void {
    const sent = upload.current
    setError(undefined)
    startTransition(async () => {
      const result = await action(addUpload(new FormData())).catch(
        () => ({ ok: false, message: t('errors.offline') }) as const,
      )
      if (upload.current !== sent) return
      if (result.ok) setPreview(result.data)
      else setError(result.message)
    })
  }

  function showOutcome(outcome: RosterPreview): void {
    setPreview(outcome)
    setError(outcome.applied ? undefined : t('people.import.stale'))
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
    setPreview(undefined)
    if (file.size > maxBytes) return setError(t('errors.roster-too-large'))
    // A copy, since a browser cannot read a file again once it has been saved over.
    upload.current = { file: new File([await file.arrayBuffer()], file.name), answers: {} }
    send()
  }

  const back = (
    <ButtonLink href={`${paths.course(course)}/people`} small>
      {t('people.import.toPeople')}
    </ButtonLink>
  )
  return (
    <>
      <Card>
        <TextField
          name="file"
          type="file"
          label={t('people.import.file')}
          hint={t('people.import.fileHint')}
          className="cursor-pointer py-1.5 file:mr-3 file:font-medium file:text-accent"
          // So that the same file can be chosen again, after it has been corrected.
          onClick={(event) => (event.currentTarget.value = '')}
          onChange={(event) => choose(event.target.files?.[0])}
        />
        {pending && !preview && <Notice>{t('common.loading')}</Notice>}
      </Card>
      {preview && !preview.applied && <Reading form={preview} fields={fields} onAnswer={answer} />}
      {preview && preview.problems.length > 0 && <Problems problems={preview.problems} />}
      {error && <Notice tone="bad">{error}</Notice>}
      {preview?.applied && (
        <Notice tone="good" title={t('people.import.done')} actions={back}>
          {t('people.import.doneText')}
        </Notice>
      )}
      {preview && !preview.applied && preview.questions.length === 0 && (
        <Changes
          key={preview.fingerprint}
          preview={preview}
          pending={pending}
          apply={(form) => action(addUpload(form))}
          onOutcome={showOutcome}
        />
      )}
    </>
  )
}
