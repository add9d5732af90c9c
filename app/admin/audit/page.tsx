import type { ReactNode } from 'react'
import { load } from '@/app/_lib/session'
import { getServerAudit } from '@/server/people/audit/list-audit'
import { AuditPage, auditQuery } from '@/ui/audit/audit-log'
import type { RouteProps } from '@/ui/lib/paths'

export default async function ServerAuditPage({ searchParams }: RouteProps): Promise<ReactNode> {
  const query = await searchParams
  return <AuditPage scope="server" log={await load(getServerAudit, auditQuery(query))} query={query} />
}
