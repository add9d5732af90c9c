'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { FixedPart } from '@/grader/fixed-question'
import { Card } from '@/ui/components/card'
import { TextField } from '@/ui/components/fields'
import { ChoiceFields, OrderFields } from './item-fields'
import { FormulaFields, GrowthFields, NumberFields } from './key-fields'
import type { Row } from './rows'

function KindFields({ item, ...row }: Row<FixedPart>): ReactNode {
  switch (item.kind) {
    case 'choice':
      return <ChoiceFields {...row} item={item} />
    case 'number':
      return <NumberFields {...row} item={item} />
    case 'formula':
      return <FormulaFields {...row} item={item} />
    case 'growth':
      return <GrowthFields {...row} item={item} />
    case 'order':
      return <OrderFields {...row} item={item} />
  }
}

/** A part keeps its kind, so that no stored answer is read as another kind of thing. */
export function PartCard(row: Row<FixedPart>): ReactNode {
  const t = useTranslations('fixedQuestions.editor')
  const { item: part, label, path, change, buttons } = row
  return (
    <Card title={`${label} · ${t(`kinds.${part.kind}`)}`} actions={buttons}>
      <div className="grid grid-cols-[1fr_6rem] gap-3">
        <TextField
          name={`${path}.title`}
          label={t('label')}
          required
          maxLength={200}
          value={part.title}
          onChange={({ target }) => change({ title: target.value })}
        />
        <TextField
          type="number"
          name={`${path}.points`}
          label={t('points')}
          required
          min={0.01}
          max={1000}
          step={0.01}
          defaultValue={part.points}
          onChange={({ target }) => change({ points: Number(target.value) })}
        />
      </div>
      <KindFields {...row} />
    </Card>
  )
}
