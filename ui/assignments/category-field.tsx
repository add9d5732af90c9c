import type { ReactNode } from 'react'
import type { WeightedCategory } from '@/server/coursework/categories/grading-rules'
import { SelectField } from '@/ui/components/fields'
import { getTranslations } from '@/ui/i18n/translate'

/** What the field sends for "no category". The empty value is the question that a new assignment starts with. */
export const NO_CATEGORY = 'none'

interface Props {
  categories: WeightedCategory[]
  /** Undefined for a new assignment. */
  chosen?: string | null
}

export async function CategoryField({ categories, chosen }: Props): Promise<ReactNode> {
  const t = await getTranslations('categories')
  if (categories.length === 0) return null
  const options = [
    ...(chosen === undefined ? [{ value: '', label: t('choose') }] : []),
    ...categories.map(({ id, name }) => ({ value: id, label: name })),
    { value: NO_CATEGORY, label: t('form.none') },
  ]
  return (
    <SelectField
      name="category"
      label={t('category')}
      hint={t('categoryHint')}
      options={options}
      defaultValue={chosen === null ? NO_CATEGORY : chosen}
      required
    />
  )
}
