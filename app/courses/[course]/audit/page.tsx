import type { ReactNode } from 'react'
import { AuditPage, auditQuery } from '@/app/audit/audit-log'
import type { RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { getCourseAudit } from '@/server/people/audit/list-audit'

export default async function CourseAuditPage({ params, searchParams }: RouteProps<'course'>): Promise<ReactNode> {
  const query = await searchParams
  const log = await load(getCourseAudit, { ...(await params), ...auditQuery(query) })
  return <AuditPage scope="course" log={log} query={query} />
}
