'use client'

import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { MarksPreview } from '@/server/grades/outside-marks/import-marks'
import { Button } from '@/ui/components/button'
import { Checkbox, FieldGroup } from '@/ui/components/fields'
import { Notice } from '@/ui/components/notice'
import { Table } from '@/ui/components/table'
import { FileChoices } from '@/ui/roster-import/file-fields'
import type { Upload } from '@/ui/roster-import/use-upload'

interface Props {
  preview: MarksPreview
  fields: readonly string[]
  upload: Upload<MarksPreview>
}

const NUMBER_ANSWERS = { separator: ['decimal', 'thousands'], maximum: ['scale', 'keep'] }

/** How the file was read. It opens by itself when there is a question. */
export function Reading({ preview, fields, upload }: Props): ReactNode {
  const t = useTranslations('marksImport')
  const { questions, columns, targets } = preview
  const asked = (code: string): boolean => questions.some((question) => question.code === code)
  const pairs = columns.flatMap(({ header, use }, index) =>
    targets.filter(({ key }) => key === use).map(({ title }) => `${header || index + 1} → ${title}`),
  )
  return (
    <details open={questions.length > 0 || undefined} className="min-w-0 rounded-xl border bg-surface">
      <summary className="cursor-pointer p-4">
        <span className="font-serif text-lg font-semibold">{t('reading')}</span>
        <span className="mt-0.5 block text-sm wrap-anywhere text-muted">{pairs.join(' · ')}</span>
      </summary>
      <div className="flex flex-col gap-4 px-4 pb-4">
        {questions.map(({ code, example }) => (
          <Notice key={code} tone="warn">
            {t(`questions.${code}`, example)}
          </Notice>
        ))}
        <FileChoices form={preview} onAnswer={upload.answer} />
        {Object.entries(NUMBER_ANSWERS)
          .filter(([name]) => asked(`which-${name}`) || name in upload.answers)
          .map(([name, values]) => (
            <FieldGroup key={name} name={name} label={t(`answers.${name}`)}>
              {values.map((value) => (
                <Checkbox
                  key={value}
                  type="radio"
                  name={name}
                  label={t(`answers.${value}`)}
                  checked={upload.answers[name] === value}
                  onChange={() => upload.answer(name, value)}
                />
              ))}
            </FieldGroup>
          ))}
        {!asked('which-encoding') && !asked('which-sheet') && (
          <Columns key={JSON.stringify(columns)} preview={preview} fields={fields} upload={upload} />
        )}
      </div>
    </details>
  )
}

function Columns({ preview: { columns, targets }, fields, upload }: Props): ReactNode {
  const t = useTranslations('marksImport')
  const fieldName = useTranslations('people.import.fields')
  const [uses, setUses] = useState(columns.map(({ use }) => use))
  /** A use has one column. */
  function choose(index: number, chosen: string): void {
    setUses(uses.map((use, at) => (at === index ? chosen : use === chosen ? '' : use)))
  }
  return (
    <>
      <div className="rounded-lg border">
        <Table label={t('reading')} columns={[t('column'), t('holds')]}>
          {columns.map(({ header, sample }, index) => (
            <tr key={index}>
              <th scope="row" className="wrap-anywhere">
                <span className="mr-2 text-muted">{index + 1}</span>
                {header}
                <span className="line-clamp-1 text-[0.8125rem] font-normal text-muted">{sample.join(' · ')}</span>
              </th>
              <td className="w-1/2">
                <select
                  aria-label={`${t('holds')}: ${header || index + 1}`}
                  value={uses[index]}
                  onChange={(event) => choose(index, event.target.value)}
                  className="control w-full max-w-sm"
                >
                  <option value="">{t('ignored')}</option>
                  <optgroup label={t('marks')}>
                    {targets.map(({ key, title, points, criterionId }) => (
                      <option key={key} value={key}>
                        {t(criterionId === null ? 'wholeItem' : 'criterion', { title, points })}
                      </option>
                    ))}
                  </optgroup>
                  <optgroup label={t('student')}>
                    {fields.map((name) => (
                      <option key={name} value={name}>
                        {fieldName(name)}
                      </option>
                    ))}
                  </optgroup>
                </select>
              </td>
            </tr>
          ))}
        </Table>
      </div>
      <Button className="self-start" onClick={() => upload.answer('columns', JSON.stringify(uses))}>
        {t('useColumns')}
      </Button>
    </>
  )
}
