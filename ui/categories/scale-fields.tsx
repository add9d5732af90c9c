'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Boundary } from '@/server/coursework/categories/grading-rules'
import { Button } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { TextField } from '@/ui/components/fields'
import { ListField } from './list-field'
import { useRows } from './use-rows'

const MAX_GRADES = 30
const LETTERS = Object.entries({ A: '90', B: '80', C: '70', D: '60', F: '0' }).map(([grade, from]) => ({ grade, from }))

export function ScaleFields({ stored }: { stored: Boundary[] }): ReactNode {
  const t = useTranslations('categories.form')
  const { rows, add, change, remove } = useRows(stored.map(({ grade, from }) => ({ grade, from: `${from}` })))
  return (
    <Card title={t('scale')} description={t('scaleHint')}>
      {rows.map(({ id, grade, from }, index) => (
        <div key={id} className="grid max-w-sm grid-cols-[1fr_1fr_auto] items-start gap-x-3">
          <TextField
            name={`scale.${index}.grade`}
            label={t('grade')}
            value={grade}
            onChange={(event) => change(id, { grade: event.target.value })}
            autoFocus={grade === ''}
            required
            maxLength={40}
          />
          <TextField
            name={`scale.${index}.from`}
            label={t('from')}
            value={from}
            onChange={(event) => change(id, { from: event.target.value })}
            type="number"
            required
            min={0}
            max={100}
            step={0.01}
          />
          <Button
            variant="quiet"
            icon="cross"
            className="mt-6.5"
            aria-label={t('remove', { name: grade })}
            onClick={() => remove(id)}
          />
        </div>
      ))}
      <ListField name="scale" value={rows.map(({ grade, from }) => ({ grade, from: Number(from) }))} />
      <div className="flex flex-wrap gap-2">
        <Button icon="plus" disabled={rows.length >= MAX_GRADES} onClick={() => add({ grade: '', from: '' })}>
          {t('addGrade')}
        </Button>
        {rows.length === 0 && <Button onClick={() => add(...LETTERS)}>{t('letters')}</Button>}
      </div>
    </Card>
  )
}
