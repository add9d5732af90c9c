import type { Category, Course } from '../../../prisma/generated/client'
import type { Context } from '../../base/context'
import { requireRole, type Actor } from '../../people/access'

export type WeightedCategory = Pick<Category, 'id' | 'name' | 'weight' | 'dropLowest'>

export interface Boundary {
  grade: string
  /** The least percentage that earns the grade. */
  from: number
}

/** How a course adds its assignments up. */
export interface GradingRules {
  /** Holds only without categories. */
  dropLowest: number
  categories: WeightedCategory[]
  /** The highest grade first. Empty for none. */
  scale: Boundary[]
}

export async function loadGradingRules(ctx: Context, course: Course): Promise<GradingRules> {
  const categories = await ctx.db.category.findMany({
    where: { courseId: course.id },
    select: { id: true, name: true, weight: true, dropLowest: true },
    orderBy: { position: 'asc' },
  })
  return { dropLowest: course.dropLowest, categories, scale: JSON.parse(course.scaleJson) }
}

export interface CategorySettings extends GradingRules {
  /** Drafts too. */
  assignments: { slug: string; title: string; categoryId: string | null }[]
}

export async function getCategories(ctx: Context, actor: Actor, ref: { course: string }): Promise<CategorySettings> {
  const { course } = await requireRole(ctx, actor, ref.course, 'assistant')
  const assignments = await ctx.db.assignment.findMany({
    where: { courseId: course.id },
    select: { slug: true, title: true, categoryId: true },
    orderBy: { id: 'asc' },
  })
  return { ...(await loadGradingRules(ctx, course)), assignments }
}
