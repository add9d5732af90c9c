import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { requireActor } from '@/app/_lib/session'
import { adminNavigation } from '@/ui/admin/navigation'
import { NavTabs } from '@/ui/components/tabs'

export default async function AdminLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const t = await getTranslations()
  if (!(await requireActor()).isAdmin) notFound()
  const links = adminNavigation.map(({ href, label }) => ({ href, label: t(label) }))
  return (
    <>
      <div className="flex h-11 shrink-0 items-end border-b bg-surface px-1 sm:px-3">
        <NavTabs label={t('admin.title')} links={links} />
      </div>
      {children}
    </>
  )
}
