import type { ReactNode } from 'react'
import type { AuditDetails } from '@/server/base/record-audit'
import type { AuditLog, AuditQuery } from '@/server/people/audit/list-audit'
import { Button } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { listQuery, Pager } from '@/ui/components/paging'
import { Table } from '@/ui/components/table'
import { Time } from '@/ui/components/time'
import { getLocale, getTranslations } from '@/ui/i18n/translate'
import type { RouteProps } from '@/ui/lib/paths'

type Query = Awaited<RouteProps['searchParams']>

const ISO_TIME = /^\d{4}-\d\d-\d\dT[\d:.]+Z$/

export function auditQuery(query: Query): AuditQuery {
  return { person: typeof query.person === 'string' ? query.person : '', page: listQuery(query).page }
}

async function Details({ details }: { details: AuditDetails }): Promise<ReactNode> {
  const t = await getTranslations()
  const locale = await getLocale()

  function show(field: string, value: unknown): ReactNode {
    if (value === null || value === '') return t('audit.nothing')
    if (typeof value === 'boolean') return t(value ? 'audit.yes' : 'audit.no')
    if (typeof value === 'number') return value.toLocaleString(locale)
    const text = String(value)
    if (field === 'version') return text.slice(0, 8)
    if (field === 'setAside') return t(`audit.setAside.${text}`)
    if (field === 'role' && t.has(`common.roles.${text}`)) return t(`common.roles.${text}`)
    if (field === 'standing') return t(`preview.standings.${text}`)
    if (field === 'hidden') return text.replace(/\w+/g, (kind) => t(`preview.kinds.${kind}`))
    return field.endsWith('At') && ISO_TIME.test(text) ? <Time value={text} format="deadline" /> : text
  }

  return Object.entries(details).map(([field, value]) => (
    <p key={field} className="wrap-anywhere">
      <span className="text-muted">{t.has(`audit.fields.${field}`) ? t(`audit.fields.${field}`) : field}:</span>{' '}
      {Array.isArray(value) ? (
        <>
          {show(field, value[0])} → {show(field, value[1])}
        </>
      ) : (
        show(field, value)
      )}
    </p>
  ))
}

interface AuditPageProps {
  log: AuditLog
  query: Query
  scope: 'course' | 'server'
}

export async function AuditPage({ log, query, scope }: AuditPageProps): Promise<ReactNode> {
  const t = await getTranslations('audit')
  return (
    <Page>
      <PageHeader title={t('title')} description={t(`${scope}Text`)} />
      <form className="flex max-w-md gap-2">
        <select
          name="person"
          aria-label={t('person')}
          defaultValue={auditQuery(query).person}
          className="control min-w-0 flex-1"
        >
          <option value="">{t('everyone')}</option>
          {log.people.map(({ id, name, email }) => (
            <option key={id} value={id}>
              {email ? `${name} (${email})` : name}
            </option>
          ))}
        </select>
        <Button type="submit">{t('filter')}</Button>
      </form>
      <Card flush>
        {log.entries.length === 0 ? (
          <EmptyState title={t('none')} />
        ) : (
          <Table label={t('title')} columns={['when', 'action', 'subject', 'actor', 'details'].map((key) => t(key))}>
            {log.entries.map(({ sequence, createdAt, action, actor, subject, details }) => (
              <tr key={sequence} className="align-baseline">
                <td className="whitespace-nowrap text-muted">
                  <Time value={createdAt} format="exact" />
                </td>
                <th scope="row" className="min-w-40">
                  {t.has(`actions.${action}`) ? t(`actions.${action}`) : action}
                </th>
                <td className="min-w-36">{subject?.name ?? '–'}</td>
                <td className="min-w-36">{actor?.name ?? <span className="text-muted">{t('nobody')}</span>}</td>
                <td className="min-w-72 text-[0.8125rem]">
                  <Details details={details} />
                </td>
              </tr>
            ))}
          </Table>
        )}
      </Card>
      <Pager page={log.page} pages={log.pages} query={query} />
    </Page>
  )
}
