'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { ColumnField } from '@/server/people/rosters/headers'
import type { RosterPreview } from '@/server/people/rosters/import-roster'
import { ButtonLink } from '@/ui/components/button'
import { Notice } from '@/ui/components/notice'
import { paths } from '@/ui/lib/paths'
import type { FormAction } from '@/ui/lib/result'
import { Changes } from './changes'
import { FileCard } from './file-fields'
import { Problems } from './problems'
import { Reading } from './reading'
import { useUpload } from './use-upload'

interface Props {
  course: string
  maxBytes: number
  fields: readonly ColumnField[]
  action: FormAction<RosterPreview>
}

export function RosterImport({ course, maxBytes, fields, action }: Props): ReactNode {
  const t = useTranslations()
  const texts = { tooLarge: t('errors.roster-too-large'), stale: t('people.import.stale') }
  const upload = useUpload({ action, values: { course }, maxBytes, texts })
  const { preview, error, pending, answer, apply, showOutcome } = upload

  const back = (
    <ButtonLink href={`${paths.course(course)}/people`} small>
      {t('people.import.toPeople')}
    </ButtonLink>
  )
  return (
    <>
      <FileCard label={t('people.import.file')} hint={t('people.import.fileHint')} upload={upload} />
      {preview && !preview.applied && <Reading form={preview} fields={fields} onAnswer={answer} />}
      {preview && preview.problems.length > 0 && <Problems problems={preview.problems} />}
      {error && <Notice tone="bad">{error}</Notice>}
      {preview?.applied && (
        <Notice tone="good" title={t('people.import.done')} actions={back}>
          {t('people.import.doneText')}
        </Notice>
      )}
      {preview && !preview.applied && preview.questions.length === 0 && (
        <Changes key={preview.fingerprint} preview={preview} pending={pending} apply={apply} onOutcome={showOutcome} />
      )}
    </>
  )
}
