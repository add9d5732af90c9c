import { notFound } from 'next/navigation'
import { listScopes } from '@/server/grades/dashboards/scope'
import { listQuery } from '@/ui/components/paging'
import { textOf, type View } from '@/ui/dashboard/view'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { load } from './session'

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
