'use client'

import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { RosterPreview } from '@/server/people/rosters/import-roster'
import type { Details } from '@/server/people/rosters/plan-roster'
import { Card } from '@/ui/components/card'
import { Checkbox } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Notice } from '@/ui/components/notice'
import type { FormAction } from '@/ui/lib/result'
import { LongTable } from './long-table'

interface Line {
  row?: number
  after: Details
  before?: Partial<Details>
  notes?: string[]
}

const shownFields = ['name', 'email', 'login', 'studentId', 'section'] as const

function People({ group, lines }: { group: string; lines: Line[] }): ReactNode {
  const t = useTranslations('people')
  if (lines.length === 0) return null
  const title = t(`import.groups.${group}`, { count: lines.length })
  const fields = shownFields.filter((field) => lines.some(({ after }) => after[field]))
  const numbered = lines[0].row !== undefined
  const columns = [...(numbered ? [t('import.row')] : []), ...fields.map((field) => t(field))]
  return (
    <Card flush title={title}>
      <LongTable label={title} columns={columns} rows={lines}>
        {({ row, after, before = {}, notes = [] }) => (
          <>
            {numbered && <td className="w-16 text-muted">{row}</td>}
            {fields.map((field) => (
              <td key={field} className={field === 'name' ? 'min-w-48' : 'whitespace-nowrap'}>
                {before[field] && <del className="mr-2 text-muted">{before[field]}</del>}
                {field in before ? (
                  <ins className="font-medium text-good no-underline">{after[field]}</ins>
                ) : (
                  after[field]
                )}
                {field === 'name' && <div className="text-xs text-muted">{notes.join(' ')}</div>}
              </td>
            ))}
          </>
        )}
      </LongTable>
    </Card>
  )
}

interface Props {
  preview: RosterPreview
  pending: boolean
  apply: FormAction<RosterPreview>
  onOutcome(outcome: RosterPreview): void
}

export function Changes({ preview, pending, apply, onOutcome }: Props): ReactNode {
  const { entries, missing, doubles, newSections, severalSections, fingerprint } = preview
  const t = useTranslations('people')
  const [drop, setDrop] = useState(false)
  const lines = entries.map((entry) => {
    const { outcome, newAccount, kept } = entry
    const note = outcome === 'added' ? !newAccount && 'existing' : !outcome.endsWith('changed') && outcome
    const keptNote = kept.length > 0 && t('import.notes.kept', { fields: kept.map((field) => t(field)).join(', ') })
    return { ...entry, notes: [note && t(`import.notes.${note}`), keptNote].filter((text) => text !== false) }
  })
  const having = (...outcomes: string[]) => lines.filter(({ outcome }) => outcomes.includes(outcome))
  const [added, changed, left] = [
    having('added', 'returned'),
    having('changed'),
    having('unchanged', 'staff', 'repeated'),
  ]
  const counts = { added: added.length, changed: changed.length, dropped: drop ? missing.length : 0 }
  return (
    <>
      <Card title={t('import.summaryTitle')} description={t('import.summary', { ...counts, same: left.length })}>
        {newSections.length > 0 && (
          <p className="text-sm">
            {t('import.newSections', { count: newSections.length, names: newSections.join(', ') })}
          </p>
        )}
        {severalSections.length > 0 && (
          <p className="text-sm">
            {t('import.severalSections', {
              choices: severalSections
                .slice(0, 20)
                .map(({ listed, chosen }) => `${listed} → ${chosen}`)
                .join('; '),
            })}
          </p>
        )}
        {doubles.length > 0 && <Notice tone="warn">{t('import.doublesText', { count: doubles.length })}</Notice>}
        <Form action={apply} values={{ confirm: fingerprint }} onSuccess={onOutcome}>
          {missing.length > 0 && (
            <Checkbox
              name="dropMissing"
              label={t('import.drop', { count: missing.length })}
              hint={t('import.dropHint')}
              checked={drop}
              onChange={(event) => setDrop(event.target.checked)}
            />
          )}
          <SubmitButton disabled={pending || entries.length === 0}>{t('import.apply')}</SubmitButton>
        </Form>
      </Card>
      <People
        group="doubles"
        lines={doubles.map((after) => ({
          after,
          notes: [
            t('import.notes.double', { name: after.listedAs }),
            ...(after.hasWork ? [t('import.notes.spared')] : []),
          ],
        }))}
      />
      <People group="added" lines={added} />
      <People group="changed" lines={changed} />
      <People
        group="missing"
        lines={missing.map((after) => ({ after, notes: after.hasWork ? [t('import.notes.hasWork')] : [] }))}
      />
      <People group="left" lines={left.filter(({ notes }) => notes.length > 0)} />
    </>
  )
}
