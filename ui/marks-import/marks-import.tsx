'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { MarksPreview } from '@/server/grades/outside-marks/import-marks'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { Checkbox } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Notice } from '@/ui/components/notice'
import { paths } from '@/ui/lib/paths'
import type { FormAction } from '@/ui/lib/result'
import { FileCard } from '@/ui/roster-import/file-fields'
import { useUpload, type Upload } from '@/ui/roster-import/use-upload'
import { Changes, Doubts, Problems, Without } from './lists'
import { Reading } from './reading'

interface Props {
  course: string
  assignment: string
  maxBytes: number
  fields: readonly string[]
  action: FormAction<MarksPreview>
}

export function MarksImport({ course, assignment, maxBytes, fields, action }: Props): ReactNode {
  const t = useTranslations()
  const texts = { tooLarge: t('errors.marks-too-large'), stale: t('marksImport.stale') }
  const upload = useUpload({ action, values: { course, assignment }, maxBytes, texts })
  const { preview, error } = upload
  const toGrades = (
    <ButtonLink href={`${paths.course(course)}/grades`} small>
      {t('marksImport.toGrades')}
    </ButtonLink>
  )
  return (
    <>
      <FileCard label={t('marksImport.file')} hint={t('marksImport.fileHint')} upload={upload} />
      {preview && !preview.applied && <Reading preview={preview} fields={fields} upload={upload} />}
      {error && <Notice tone="bad">{error}</Notice>}
      {preview?.applied && (
        <Notice tone="good" title={t('marksImport.done', { count: preview.changes.length })} actions={toGrades} />
      )}
      {preview?.questions.length === 0 && (
        <>
          {!preview.applied && <Summary preview={preview} upload={upload} />}
          <Problems preview={preview} />
          <Doubts preview={preview} upload={upload} />
          {!preview.applied && <Changes preview={preview} />}
          <Without preview={preview} />
        </>
      )}
    </>
  )
}

function Summary({ preview, upload }: { preview: MarksPreview; upload: Upload<MarksPreview> }): ReactNode {
  const t = useTranslations('marksImport')
  const { changes, unchanged, problems, doubts, without, fingerprint } = preview
  const warnings = {
    replaced: changes.flatMap(({ marks }) => marks).filter(({ before }) => before !== null).length,
    incomplete: changes.filter(({ unmarked }) => unmarked > 0).length,
    late: changes.filter(({ liftsPenalty }) => liftsPenalty).length,
    leftOut: problems.length + doubts.filter(({ chosen }) => !chosen).length,
  }
  const offered = {
    round: problems.some(({ code }) => code === 'too-many-decimals'),
    absentIsZero: preview.hasAbsences,
  }
  const warned = Object.entries(warnings).filter(([, count]) => count > 0)
  return (
    <Card
      title={t('summaryTitle')}
      description={t('summary', { changed: changes.length, unchanged, without: without.length })}
    >
      {warned.length > 0 && (
        <Notice tone="warn">
          {warned.map(([name, count]) => (
            <p key={name}>{t(`warnings.${name}`, { count })}</p>
          ))}
        </Notice>
      )}
      {(['round', 'absentIsZero'] as const)
        .filter((name) => offered[name] || name in upload.answers)
        .map((name) => (
          <Checkbox
            key={name}
            name={name}
            label={t(name)}
            checked={upload.answers[name] === 'true'}
            onChange={(event) => upload.answer(name, `${event.target.checked}`)}
          />
        ))}
      <Form key={fingerprint} action={upload.apply} values={{ confirm: fingerprint }} onSuccess={upload.showOutcome}>
        <SubmitButton disabled={upload.pending || changes.length === 0}>{t('apply')}</SubmitButton>
      </Form>
    </Card>
  )
}
