'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Button } from '@/ui/components/button'
import { Checkbox, TextArea, TextField } from '@/ui/components/fields'
import { slugFrom } from '@/ui/lib/slug'
import type { Choice } from './choice'

function randomName(): string {
  return [...crypto.getRandomValues(new Uint8Array(8))].map((byte) => (byte % 36).toString(36)).join('')
}

/** Its id is random, so that it never takes over the work of a withdrawn item that had the same title. */
function newWrittenItem(onPaper: boolean, criterion: string): Choice {
  return {
    id: randomName(),
    title: '',
    points: '0',
    question: '',
    rubric: [{ id: randomName(), title: criterion, points: '10' }],
    known: { question: '', rubric: [] },
    written: { onPaper, isNew: true },
  }
}

/** What a written item sends in place of an exercise's id and question. A new one is named after its title, for good. */
export function writtenParts({ id, title, question, written }: Choice): object {
  if (!written) return {}
  return {
    id: written.isNew ? `written/${[slugFrom(title), id].filter(Boolean).join('-')}` : id,
    kind: 'written',
    title,
    question: written.onPaper ? '' : question,
  }
}

export function AddWrittenItem({ onAdd }: { onAdd(choice: Choice): void }): ReactNode {
  const t = useTranslations('assignment.form.written')
  return (
    <div className="flex flex-wrap items-center gap-2">
      <Button small icon="plus" onClick={() => onAdd(newWrittenItem(false, t('firstCriterion')))}>
        {t('add')}
      </Button>
      <Button small icon="plus" onClick={() => onAdd(newWrittenItem(true, t('firstCriterion')))}>
        {t('addPaper')}
      </Button>
      <span className="text-[0.8125rem] text-muted">{t('addHint')}</span>
    </div>
  )
}

interface WrittenFieldsProps {
  choice: Choice
  written: NonNullable<Choice['written']>
  change(part: Partial<Choice>): void
}

export function WrittenFields({ choice, written, change }: WrittenFieldsProps): ReactNode {
  const t = useTranslations('assignment.form.written')
  const setOnPaper = (onPaper: boolean): void =>
    change({ written: { ...written, onPaper }, question: choice.question || choice.known.question })
  return (
    <>
      <TextField
        name={`${choice.id} title`}
        label={t('title')}
        required
        pattern=".*\S.*"
        maxLength={200}
        autoFocus={written.isNew && !choice.title}
        value={choice.title}
        onChange={({ target }) => change({ title: target.value })}
      />
      <Checkbox
        name={`${choice.id} onPaper`}
        label={t('onPaper')}
        hint={t('onPaperHint')}
        checked={written.onPaper}
        onChange={({ target }) => setOnPaper(target.checked)}
      />
      {!written.onPaper && (
        <TextArea
          name={`${choice.id} question`}
          label={t('question')}
          hint={t('questionHint')}
          required
          value={choice.question}
          onChange={({ target }) => change({ question: target.value })}
        />
      )}
      <p className="-mb-1.5 text-sm font-medium">{t('rubric')}</p>
    </>
  )
}
