'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { AssignmentRef } from '@/server/coursework/assignments/find-assignment'
import type { TeamsPreview } from '@/server/grades/team-file/import-teams'
import { Badge } from '@/ui/components/badge'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { SelectField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Notice } from '@/ui/components/notice'
import type { FormAction } from '@/ui/lib/result'
import { FileCard, FileChoices } from '@/ui/roster-import/file-fields'
import { LongTable } from '@/ui/roster-import/long-table'
import { useUpload, type Upload } from '@/ui/roster-import/use-upload'

const TONES = { new: 'good', changed: 'warn', same: 'neutral' } as const

interface PartProps {
  preview: TeamsPreview
  upload: Upload<TeamsPreview>
}

function Reading({ preview, upload }: PartProps): ReactNode {
  const t = useTranslations('teams.file')
  const { columns, layout, questions } = preview
  const options = [
    ...(layout === null ? [{ value: '', label: t('choose') }] : []),
    { value: 'rows', label: t('rows') },
    ...columns.map(({ header, sample }, at) => ({
      value: `${at + 1}`,
      label: t('column', { column: header || `${at + 1}`, sample: sample.join(', ') }),
    })),
  ]
  return (
    <Card title={t('reading')}>
      {questions.map(({ code }) => (
        <Notice key={code} tone="warn">
          {t(`questions.${code}`)}
        </Notice>
      ))}
      <FileChoices form={preview} onAnswer={upload.answer} />
      {columns.length > 0 && (
        <SelectField
          name="teams"
          label={t('layout')}
          options={options}
          value={layout ?? ''}
          onChange={(event) => upload.answer('teams', event.target.value)}
        />
      )}
    </Card>
  )
}

function Problems({ problems }: Pick<TeamsPreview, 'problems'>): ReactNode {
  const t = useTranslations('teams.file')
  const title = t('problemsTitle', { count: problems.length })
  return (
    <Card flush title={<span className="text-bad">{title}</span>} description={t('problemsText')}>
      <LongTable label={title} columns={[t('row'), t('problem')]} rows={problems}>
        {({ row, code, value }) => (
          <>
            <th scope="row" className="w-16">
              {row}
            </th>
            <td>{t(`problems.${code}`, { value })}</td>
          </>
        )}
      </LongTable>
    </Card>
  )
}

function Teams({ preview, upload }: PartProps): ReactNode {
  const t = useTranslations('teams.file')
  const { teams, withoutTeam, fingerprint } = preview
  const title = t('found', { count: teams.length })
  return (
    <Card flush title={title} description={t('withoutTeam', { count: withoutTeam })}>
      <LongTable label={title} columns={[t('row'), t('team'), t('members'), '']} rows={teams}>
        {({ row, label, names, outcome }) => (
          <>
            <th scope="row" className="w-16">
              {row}
            </th>
            <td className="text-muted">{label || '–'}</td>
            <td className="min-w-48">{names.join(', ')}</td>
            <td className="text-right">
              <Badge tone={TONES[outcome]}>{t(`outcomes.${outcome}`)}</Badge>
            </td>
          </>
        )}
      </LongTable>
      <Form
        key={fingerprint}
        action={upload.apply}
        values={{ confirm: fingerprint }}
        onSuccess={upload.showOutcome}
        className="flex flex-col gap-4 border-t p-4"
      >
        <SubmitButton disabled={upload.pending}>{t('apply')}</SubmitButton>
      </Form>
    </Card>
  )
}

interface Props {
  place: AssignmentRef
  maxBytes: number
  teamsHref: string
  action: FormAction<TeamsPreview>
}

export function TeamsImport({ place, maxBytes, teamsHref, action }: Props): ReactNode {
  const t = useTranslations('teams.file')
  const upload = useUpload({ action, values: place, maxBytes, texts: { tooLarge: t('tooLarge'), stale: t('stale') } })
  const { preview, error } = upload
  const isOpen = preview && !preview.applied
  const back = (
    <ButtonLink href={teamsHref} small>
      {t('toTeams')}
    </ButtonLink>
  )
  return (
    <>
      <FileCard label={t('file')} hint={t('fileHint')} upload={upload} />
      {isOpen && <Reading preview={preview} upload={upload} />}
      {preview && preview.problems.length > 0 && <Problems problems={preview.problems} />}
      {error && <Notice tone="bad">{error}</Notice>}
      {preview?.applied && <Notice tone="good" title={t('done')} actions={back} />}
      {isOpen && preview.teams.length > 0 && <Teams preview={preview} upload={upload} />}
    </>
  )
}
