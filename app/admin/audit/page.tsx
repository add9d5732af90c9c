import type { ReactNode } from 'react'
import { AuditPage, auditQuery } from '@/app/audit/audit-log'
import type { RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { getServerAudit } from '@/server/people/audit/list-audit'

export default async function ServerAuditPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const query = await searchParams
  return <AuditPage scope="server" log={await load(getServerAudit, auditQuery(query))} query={query} />
}
