'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { CodeBlock } from '@/app/components/code-block'
import { SelectField, TextField } from '@/app/components/fields'
import { Form, SubmitButton } from '@/app/components/form'
import { Notice } from '@/app/components/notice'
import { addPack, type Installation } from './actions'

export function InstallForm({ courses }: { courses: { value: string; label: string }[] }): ReactNode {
  const t = useTranslations('packs')
  const outcome = (result: Installation): ReactNode =>
    'pack' in result ? (
      <Notice tone="good" title={t('installed', { pack: result.pack.id, count: result.pack.exercises })}>
        {result.pack.updated && t('updated')}
      </Notice>
    ) : (
      <>
        <Notice tone="bad">{t('refused')}</Notice>
        <CodeBlock label={t('problems')}>{result.problems.join('\n')}</CodeBlock>
      </>
    )
  return (
    <Form action={addPack} success={outcome}>
      <div className="grid gap-4 sm:grid-cols-[2fr_1fr]">
        <TextField name="source" label={t('source')} hint={t('sourceHint')} required spellCheck={false} />
        <SelectField name="course" label={t('course')} options={courses} />
      </div>
      <SubmitButton>{t('install')}</SubmitButton>
    </Form>
  )
}
