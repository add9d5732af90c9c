import { changedFields, type FormValues } from '../../base/changed-fields'
import type { Context } from '../../base/context'
import { invalidField } from '../../base/errors'
import {
  getCategories,
  type Boundary,
  type CategorySettings,
  type WeightedCategory,
} from '../../coursework/categories/grading-rules'
import { setCategories } from '../../coursework/categories/set-categories'
import type { Actor } from '../../people/access'
import { confirmChange, courseScope, type PreviewNote } from '../preview/confirm-change'

type Placement = CategorySettings['assignments'][number]

interface CategoryForm {
  course: string
  /** A new one has an id that the page made up, by which `assignments` names it. */
  categories: WeightedCategory[]
  scale: Boundary[]
  assignments: Omit<Placement, 'title'>[]
  saved?: FormValues
  confirmed?: string
}

const placeField = (slug: string): string => `category of ${slug}`

/** Each assignment's category is a field of its own, so that the form undoes no change made on an assignment's page. */
export function categoryValues(settings: Pick<CategoryForm, 'categories' | 'scale' | 'assignments'>): FormValues {
  const { categories, scale, assignments } = settings
  const places = assignments.map(({ slug, categoryId }) => [placeField(slug), categoryId])
  return { categories, scale, ...Object.fromEntries(places) }
}

function notesOn(before: CategorySettings, after: CategorySettings): PreviewNote[] {
  if (after.categories.length === 0) return before.categories.length > 0 ? [{ key: 'noCategories' }] : []
  const wasCounted = ({ slug }: Placement): boolean =>
    before.categories.length === 0 || before.assignments.some((old) => old.slug === slug && old.categoryId !== null)
  const leaving = after.assignments.filter((one) => one.categoryId === null && wasCounted(one))
  const list = leaving.map(({ title }) => title).join(', ')
  return leaving.length > 0 ? [{ key: 'uncategorized', values: { list } }] : []
}

export async function updateCategoriesFromForm(ctx: Context, actor: Actor, input: CategoryForm): Promise<void> {
  async function change(): Promise<PreviewNote[]> {
    const before = await getCategories(ctx, actor, input)
    const changed: FormValues = changedFields({ ...categoryValues(input), saved: input.saved }, categoryValues(before))
    const categories = changed.categories ? input.categories : before.categories
    const places = before.assignments.map(({ slug, categoryId }) => {
      const typed = changed[placeField(slug)]
      if (typed && !categories.some(({ id }) => id === typed)) throw invalidField('categories', 'noSuchCategory')
      return { slug, categoryId: typed === undefined ? categoryId : typed }
    })
    const after = await setCategories(ctx, actor, {
      course: input.course,
      scale: changed.scale ? input.scale : undefined,
      categories: categories.map((category) => ({
        ...category,
        id: before.categories.some(({ id }) => id === category.id) ? category.id : undefined,
        assignments: places.filter(({ categoryId }) => categoryId === category.id).map(({ slug }) => slug),
      })),
    })
    return notesOn(before, after)
  }
  const scope = await courseScope(ctx, actor, input)
  await confirmChange(ctx, { ...scope, confirmed: input.confirmed, notes: (notes) => notes }, change)
}
