import { notFound } from 'next/navigation'
import { listQuery } from '@/app/components/paging'
import { paths, type RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { listScopes, type Scope, type ScopeChoices } from '@/server/grades/dashboards/scope'

export type Query = Awaited<RouteProps['searchParams']>

/** What every page of the dashboard reads from its address. */
export interface View {
  scope: Scope
  choices: ScopeChoices
  query: Query
  page: number
  /** The address of a page of the dashboard, for the same assignment and section. */
  href(path: string, more?: Record<string, string>): string
}

export function textOf(value: Query[string]): string | undefined {
  return typeof value === 'string' && value !== '' ? value : undefined
}

/** Null for a course without assignments. */
export async function loadView({ params, searchParams }: RouteProps<'course'>): Promise<View | null> {
  const { course } = await params
  const query = await searchParams
  const choices = await load(listScopes, { course })
  const [assignment, section] = [textOf(query.assignment) ?? choices.current, textOf(query.section)]
  if (!assignment) return null
  if (!choices.assignments.some(({ slug }) => slug === assignment)) notFound()
  const kept = { assignment, ...(section && { section }) }
  return {
    scope: { course, ...kept },
    choices,
    query,
    page: listQuery(query).page,
    href: (path, more) => `${paths.course(course)}/dashboard${path}?${new URLSearchParams({ ...kept, ...more })}`,
  }
}
