'use client'

import type { ReactNode } from 'react'
import { useState } from 'react'
import { useTranslations } from 'use-intl'
import type { CategorySettings, WeightedCategory } from '@/server/coursework/categories/grading-rules'
import { Button } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { TextField } from '@/ui/components/fields'
import { Notice } from '@/ui/components/notice'
import { ListField } from './list-field'
import { useRows } from './use-rows'

const MAX_CATEGORIES = 30

interface Props {
  stored: WeightedCategory[]
  assignments: CategorySettings['assignments']
}

export function CategoryFields({ stored, assignments }: Props): ReactNode {
  const t = useTranslations('categories.form')
  const { rows, add, change, remove } = useRows<{ name: string; weight: string; dropLowest: string }>(
    stored.map((one) => ({ ...one, weight: `${one.weight}`, dropLowest: `${one.dropLowest}` })),
  )
  const [places, setPlaces] = useState(assignments)
  const categories = rows.map((row) => ({ ...row, weight: Number(row.weight), dropLowest: Number(row.dropLowest) }))
  const allWeight = categories.reduce((sum, { weight }) => sum + Math.round(weight * 100), 0) / 100
  const placed = places.map((one) => ({
    ...one,
    categoryId: rows.some(({ id }) => id === one.categoryId) ? one.categoryId : null,
  }))
  const outside = placed.filter(({ categoryId }) => categoryId === null).length

  function place(slug: string, categoryId: string | null): void {
    setPlaces(places.map((one) => (one.slug === slug ? { ...one, categoryId } : one)))
  }

  return (
    <>
      <Card title={t('categories')} description={t(rows.length > 0 ? 'categoriesHint' : 'noCategories')}>
        {rows.map(({ id, name, weight, dropLowest }, index) => (
          <div
            key={id}
            className="grid grid-cols-[1fr_1fr_auto] items-start gap-x-3 gap-y-2 sm:grid-cols-[1fr_7rem_9rem_auto]"
          >
            <div className="col-span-3 sm:col-span-1">
              <TextField
                name={`categories.${index}.name`}
                label={t('name')}
                value={name}
                onChange={(event) => change(id, { name: event.target.value })}
                autoFocus={name === ''}
                required
                maxLength={200}
              />
            </div>
            <TextField
              name={`categories.${index}.weight`}
              label={t('weight')}
              value={weight}
              onChange={(event) => change(id, { weight: event.target.value })}
              type="number"
              required
              min={0}
              max={10_000}
              step={0.01}
            />
            <TextField
              name={`categories.${index}.dropLowest`}
              label={t('dropLowest')}
              value={dropLowest}
              onChange={(event) => change(id, { dropLowest: event.target.value })}
              type="number"
              min={0}
              max={100}
            />
            <Button
              variant="quiet"
              icon="cross"
              className="mt-6.5"
              aria-label={t('remove', { name })}
              onClick={() => remove(id)}
            />
          </div>
        ))}
        {allWeight > 0 && allWeight !== 100 && <Notice>{t('notHundred', { sum: allWeight })}</Notice>}
        <ListField name="categories" value={categories} />
        <Button
          icon="plus"
          className="self-start"
          disabled={rows.length >= MAX_CATEGORIES}
          onClick={() => add({ name: '', weight: '', dropLowest: '0' })}
        >
          {t('addCategory')}
        </Button>
      </Card>
      <ListField name="assignments" value={placed.map(({ slug, categoryId }) => ({ slug, categoryId }))} />
      {rows.length > 0 && placed.length > 0 && (
        <Card flush title={t('assignments')} description={outside > 0 && t('outside', { count: outside })}>
          <div className="divide-y">
            {placed.map(({ slug, title, categoryId }) => (
              <label key={slug} className="flex items-center justify-between gap-3 px-4 py-2 text-sm font-medium">
                <span className="min-w-0 wrap-anywhere">{title}</span>
                <select
                  className="control w-40 shrink-0 font-normal sm:w-56"
                  value={categoryId ?? ''}
                  onChange={(event) => place(slug, event.target.value || null)}
                >
                  <option value="">{t('none')}</option>
                  {rows.map(({ id, name }) => (
                    <option key={id} value={id}>
                      {name || '…'}
                    </option>
                  ))}
                </select>
              </label>
            ))}
          </div>
        </Card>
      )}
    </>
  )
}
