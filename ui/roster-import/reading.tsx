'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { ColumnField } from '@/server/people/rosters/headers'
import type { RosterForm } from '@/server/people/rosters/read-roster'
import { Button } from '@/ui/components/button'
import { Notice } from '@/ui/components/notice'
import { Table } from '@/ui/components/table'
import { FileChoices } from './file-fields'

interface Props {
  form: RosterForm
  fields: readonly ColumnField[]
  onAnswer(name: string, value: string): void
}

/** How the file was read. It opens by itself when there is a question. */
export function Reading({ form, fields, onAnswer }: Props): ReactNode {
  const t = useTranslations('people.import')
  const asked = (code: string): boolean => form.questions.some((question) => question.code === code)
  const used = form.columns.flatMap(({ field, header }, index) => (field ? header || `${index + 1}` : []))
  return (
    <details open={form.questions.length > 0 || undefined} className="min-w-0 rounded-xl border bg-surface">
      <summary className="cursor-pointer p-4">
        <span className="font-serif text-lg font-semibold">{t('reading')}</span>
        <span className="mt-0.5 block text-sm text-muted">
          {t('used', { count: used.length, names: used.join(', ') })}
        </span>
      </summary>
      <div className="flex flex-col gap-4 px-4 pb-4">
        {form.questions.map((question, index) => (
          <Notice key={index} tone="warn">
            {t(`questions.${question.code}`, {
              field: 'field' in question ? t(`fields.${question.field}`) : '',
              columns: 'columns' in question ? question.columns.join(', ') : '',
            })}
          </Notice>
        ))}
        <FileChoices form={form} onAnswer={onAnswer} />
        {!asked('which-encoding') && !asked('which-sheet') && (
          <Columns key={JSON.stringify(form.columns)} form={form} fields={fields} onAnswer={onAnswer} />
        )}
      </div>
    </details>
  )
}

function Columns({ form: { columns }, fields, onAnswer }: Props): ReactNode {
  const t = useTranslations('people.import')
  function submit(element: HTMLFormElement): void {
    const chosen = new FormData(element).getAll('field')
    onAnswer(
      'columns',
      JSON.stringify(Object.fromEntries(fields.map((name) => [name, chosen.indexOf(name) + 1 || null]))),
    )
  }
  /** A field has one column. */
  function takeFromOthers(select: HTMLSelectElement): void {
    for (const other of select.form!.querySelectorAll('select')) {
      if (other !== select && other.value === select.value) other.value = ''
    }
  }
  return (
    <form className="flex flex-col gap-4">
      <div className="rounded-lg border">
        <Table label={t('columns')} columns={[t('column'), t('holds'), t('sample')]}>
          {columns.map(({ header, sample, field }, index) => (
            <tr key={index}>
              <th scope="row">
                <span className="mr-2 text-muted">{index + 1}</span>
                {header}
              </th>
              <td>
                <select
                  name="field"
                  aria-label={t('columnHolds', { number: index + 1 })}
                  defaultValue={field ?? ''}
                  onChange={(event) => takeFromOthers(event.target)}
                  className="control"
                >
                  <option value="">{t('ignored')}</option>
                  {fields.map((name) => (
                    <option key={name} value={name}>
                      {t(`fields.${name}`)}
                    </option>
                  ))}
                </select>
              </td>
              <td className="max-w-md truncate text-muted">{sample.join(' · ')}</td>
            </tr>
          ))}
        </Table>
      </div>
      <Button className="self-start" onClick={(event) => submit(event.currentTarget.form!)}>
        {t('useColumns')}
      </Button>
    </form>
  )
}
