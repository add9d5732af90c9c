import type { ReactNode } from 'react'
import { load } from '@/app/_lib/session'
import { getCourseAudit } from '@/server/people/audit/list-audit'
import { AuditPage, auditQuery } from '@/ui/audit/audit-log'
import type { RouteProps } from '@/ui/lib/paths'

export default async function CourseAuditPage({ params, searchParams }: RouteProps<'course'>): Promise<ReactNode> {
  const query = await searchParams
  const log = await load(getCourseAudit, { ...(await params), ...auditQuery(query) })
  return <AuditPage scope="course" log={log} query={query} />
}
