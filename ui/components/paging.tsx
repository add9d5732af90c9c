// Searching and paging a long list through the address, as `?search=…&page=2`. For server components.
import type { ReactNode } from 'react'
import { storable } from '@/grader/message'
import { getTranslations } from '@/ui/i18n/translate'
import type { RouteProps } from '@/ui/lib/paths'
import { Button, ButtonLink } from './button'

type Query = Awaited<RouteProps['searchParams']>

export function listQuery({ search, page }: Query): { search: string; page: number } {
  const number = Math.trunc(Number(page))
  return { search: typeof search === 'string' ? storable(search) : '', page: number >= 1 && number < 1e6 ? number : 1 }
}

function without(query: Query, ...names: string[]): [string, string][] {
  return Object.entries(query).flatMap(([name, value]): [string, string][] =>
    typeof value === 'string' && !names.includes(name) ? [[name, value]] : [],
  )
}

export async function SearchBox({ label, query }: { label: string; query: Query }): Promise<ReactNode> {
  const t = await getTranslations('paging')
  return (
    <form role="search" className="flex max-w-md min-w-0 gap-2">
      {without(query, 'search', 'page').map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      <input
        type="search"
        name="search"
        aria-label={label}
        placeholder={label}
        defaultValue={listQuery(query).search}
        className="control min-w-0 flex-1"
      />
      <Button type="submit">{t('search')}</Button>
    </form>
  )
}

export async function Pager({ page, pages, query }: { page: number; pages: number; query: Query }): Promise<ReactNode> {
  const t = await getTranslations('paging')
  if (pages <= 1) return null
  const href = (to: number): string => `?${new URLSearchParams([...without(query, 'page'), ['page', `${to}`]])}`
  return (
    <nav aria-label={t('pages')} className="flex items-center justify-center gap-3 text-sm text-muted">
      {page > 1 && <ButtonLink href={href(page - 1)}>{t('previous')}</ButtonLink>}
      {t('position', { page, pages })}
      {page < pages && <ButtonLink href={href(page + 1)}>{t('next')}</ButtonLink>}
    </nav>
  )
}
