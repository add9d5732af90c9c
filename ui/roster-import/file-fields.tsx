'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { FileForm } from '@/server/people/rosters/open-table'
import { Card } from '@/ui/components/card'
import { Checkbox, FieldGroup, TextField } from '@/ui/components/fields'
import { Notice } from '@/ui/components/notice'
import type { Upload } from './use-upload'

export function FileCard({
  label,
  hint,
  upload,
}: {
  label: string
  hint: string
  upload: Pick<Upload<unknown>, 'choose' | 'pending' | 'preview'>
}): ReactNode {
  const t = useTranslations('common')
  return (
    <Card>
      <TextField
        name="file"
        type="file"
        label={label}
        hint={hint}
        className="cursor-pointer py-1.5 file:mr-3 file:font-medium file:text-accent"
        // So that the same file can be chosen again, after it has been corrected.
        onClick={(event) => (event.currentTarget.value = '')}
        onChange={(event) => upload.choose(event.target.files?.[0])}
      />
      {upload.pending && !upload.preview && <Notice>{t('loading')}</Notice>}
    </Card>
  )
}

interface ChoicesProps {
  form: FileForm & { questions: { code: string }[] }
  onAnswer(name: string, value: string): void
}

/** The spelling and the sheet, where there is more than one. */
export function FileChoices({ form, onAnswer }: ChoicesProps): ReactNode {
  const t = useTranslations('people.import')
  const labels = { encoding: t('encoding'), sheet: t('sheet') }
  const options = {
    encoding: form.readings.map(({ encoding, sample }) => ({ value: encoding, label: sample, hint: encoding })),
    sheet: form.sheets.map((name) => ({ value: name, label: name, hint: undefined })),
  }
  return (['encoding', 'sheet'] as const)
    .filter((name) => options[name].length > 1)
    .map((name) => (
      <FieldGroup key={name} name={name} label={labels[name]}>
        {options[name].map((option) => (
          <Checkbox
            key={option.value}
            {...option}
            type="radio"
            name={name}
            checked={!form.questions.some(({ code }) => code === `which-${name}`) && form[name] === option.value}
            onChange={() => onAnswer(name, option.value)}
          />
        ))}
      </FieldGroup>
    ))
}
