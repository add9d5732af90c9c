import type { ReactNode } from 'react'
import type { WaitingInvitation } from '@/server/coursework/teams/get-own-team'
import { Link } from '@/ui/components/link'
import { Notice } from '@/ui/components/notice'
import { getTranslations } from '@/ui/i18n/translate'
import { paths } from '@/ui/lib/paths'

interface Props {
  course: string
  invitations: WaitingInvitation[]
}

export async function InvitationNotice({ course, invitations }: Props): Promise<ReactNode> {
  if (invitations.length === 0) return null
  const t = await getTranslations('teams.own')
  return (
    <Notice>
      {invitations.map(({ id, from, assignment }) => (
        <p key={id} className="wrap-anywhere">
          <Link href={paths.assignment(course, assignment.slug)}>
            {t('invitedFor', { from, title: assignment.title })}
          </Link>
        </p>
      ))}
    </Notice>
  )
}
