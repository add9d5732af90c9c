'use client'

import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { FIXED_LIMITS, partKinds, type FixedQuestion } from '@/grader/fixed-question'
import { Button } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { FieldGroup, TextArea, TextField } from '@/ui/components/fields'
import { Form, SubmitButton } from '@/ui/components/form'
import type { FormAction } from '@/ui/lib/result'
import { newPart } from './new-parts'
import { PartCard } from './part-card'
import { QuestionPreview } from './question-preview'
import { Rows } from './rows'

interface QuestionEditorProps {
  course: string
  userId: string
  /** Of the question that is edited. Without it a new one is made, which starts as `initial`. */
  name?: string
  initial: FixedQuestion
  save: FormAction
}

export function QuestionEditor({ course, userId, name, initial, save }: QuestionEditorProps): ReactNode {
  const t = useTranslations('fixedQuestions.editor')
  // The page may be rendered again while the form is in use.
  const [first] = useState(initial)
  const [question, setQuestion] = useState(initial)
  // What the preview's grading has found wrong, until the question changes.
  const [errors, setErrors] = useState<Record<string, string>>()
  const { parts } = question

  function change(fields: Partial<FixedQuestion>): void {
    setQuestion({ ...question, ...fields })
    setErrors(undefined)
  }

  return (
    <div className="grid items-start gap-6 lg:grid-cols-2">
      <Form
        action={save}
        values={name ? { course, name } : { course }}
        saved={name ? { ...initial } : undefined}
        errors={errors}
        className="flex min-w-0 flex-col gap-4"
      >
        <input type="hidden" name="parts" value={JSON.stringify(parts)} />
        <Card>
          <TextField
            name="title"
            label={t('title')}
            required
            maxLength={200}
            defaultValue={first.title}
            onChange={({ target }) => change({ title: target.value })}
          />
          <TextArea
            name="statement"
            label={t('statement')}
            hint={t('statementHint')}
            required
            maxLength={FIXED_LIMITS.prose}
            defaultValue={first.statement}
            onChange={({ target }) => change({ statement: target.value })}
          />
        </Card>
        <Rows
          items={parts}
          onChange={(changed) => change({ parts: changed })}
          path="parts"
          labelOf={(number) => t('part', { number })}
          className="gap-4"
        >
          {(row) => <PartCard {...row} />}
        </Rows>
        <Card>
          <FieldGroup name="parts" label={t('addPart')} hint={t('addPartHint', { limit: FIXED_LIMITS.parts })}>
            <div className="flex flex-wrap gap-2">
              {partKinds.map((kind) => (
                <Button
                  key={kind}
                  name="parts"
                  small
                  icon="plus"
                  disabled={parts.length >= FIXED_LIMITS.parts}
                  onClick={() => change({ parts: [...parts, newPart(kind, parts.length > 0 ? '' : t('firstLabel'))] })}
                >
                  {t(`kinds.${kind}`)}
                </Button>
              ))}
            </div>
          </FieldGroup>
        </Card>
        <Card>
          <TextArea
            name="solution"
            label={t('solution')}
            hint={t('solutionHint')}
            maxLength={FIXED_LIMITS.prose}
            defaultValue={first.solution}
            onChange={({ target }) => change({ solution: target.value })}
          />
        </Card>
        <SubmitButton>{t('save')}</SubmitButton>
      </Form>
      <QuestionPreview course={course} userId={userId} question={question} onErrors={setErrors} />
    </div>
  )
}
