import { notFound, redirect } from 'next/navigation'
import { requireActor } from '@/app/_lib/session'
import { adminNavigation } from '@/ui/admin/navigation'

export default async function AdminPage(): Promise<never> {
  if (!(await requireActor()).isAdmin) notFound()
  redirect(adminNavigation[0].href)
}
