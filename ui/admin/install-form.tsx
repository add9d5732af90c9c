'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { GivenPack } from '@/server/coursework/packs/give-pack'
import { CodeBlock } from '@/ui/components/code-block'
import { SelectField, TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import { Notice } from '@/ui/components/notice'
import type { FormAction } from '@/ui/lib/result'

export type Installation = { pack: GivenPack } | { problems: string[] }

interface InstallFormProps {
  courses: { value: string; label: string }[]
  action: FormAction<Installation>
}

export function InstallForm({ courses, action }: InstallFormProps): ReactNode {
  const t = useTranslations('packs')
  const outcome = (result: Installation): ReactNode =>
    'pack' in result ? (
      <Notice
        tone="good"
        title={t('installed', {
          pack: result.pack.id,
          exercises: result.pack.exercises,
          questions: result.pack.questions,
        })}
      >
        {result.pack.updated && t('updated')}
      </Notice>
    ) : (
      <>
        <Notice tone="bad">{t('refused')}</Notice>
        <CodeBlock label={t('problems')}>{result.problems.join('\n')}</CodeBlock>
      </>
    )
  return (
    <Form action={action} success={outcome}>
      <div className="grid gap-4 sm:grid-cols-[2fr_1fr]">
        <TextField name="source" label={t('source')} hint={t('sourceHint')} required spellCheck={false} />
        <SelectField name="course" label={t('course')} options={courses} />
      </div>
      <SubmitButton>{t('install')}</SubmitButton>
    </Form>
  )
}
