import type { Scope, ScopeChoices } from '@/server/grades/dashboards/scope'
import type { RouteProps } from '@/ui/lib/paths'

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
