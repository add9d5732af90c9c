import { z } from 'zod'
import { getCategories, type CategorySettings } from '../../../coursework/categories/grading-rules'
import { categoryChanges, setCategories } from '../../../coursework/categories/set-categories'
import { changeOrDryRun, dryRunQuery } from '../dry-run'
import { defineRoute } from '../route'
import { category, courseParams } from '../schemas'

const PATH = '/api/v1/courses/{course}/categories'

const settings = z.object({
  categories: z.array(category.extend({ assignments: z.array(z.string()).describe('Their slugs') })),
  scale: z.array(z.object({ grade: z.string(), from: z.number() })).describe('The highest grade first'),
})

function shown({ categories, scale, assignments }: CategorySettings): object {
  const slugsIn = (id: string): string[] => assignments.filter((one) => one.categoryId === id).map(({ slug }) => slug)
  return { categories: categories.map((one) => ({ ...one, assignments: slugsIn(one.id) })), scale }
}

export const getCourseCategories = defineRoute({
  method: 'GET',
  path: PATH,
  summary: 'The weighted categories and the scale of grades',
  params: courseParams,
  response: { status: 200, schema: settings },
  call: async (ctx, { actor, params }) => shown(await getCategories(ctx, actor, params)),
})

export const putCourseCategories = defineRoute({
  method: 'PUT',
  path: PATH,
  summary: 'Replace the categories, the scale of grades, or both',
  params: courseParams,
  query: dryRunQuery,
  body: categoryChanges.strict(),
  response: { status: 200, schema: settings },
  call: (ctx, { actor, params, query, body }) =>
    changeOrDryRun(ctx, { actor, params, query }, async () =>
      shown(await setCategories(ctx, actor, { ...body, ...params })),
    ),
})
