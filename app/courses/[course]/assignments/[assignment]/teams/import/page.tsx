import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { uploadTeams } from '@/app/courses/[course]/assignments/[assignment]/teams/actions'
import { getAssignment } from '@/server/grades/overview/get-assignment'
import { getCourse } from '@/server/people/courses/get-course'
import { MAX_BYTES } from '@/server/people/rosters/limits'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { TeamsImport } from '@/ui/teams/teams-import'

async function ImportTeamsPage({ params }: RouteProps<'course' | 'assignment'>): Promise<ReactNode> {
  const t = await getTranslations('teams')
  const place = { ...(await params) }
  if ((await load(getCourse, place)).role !== 'instructor') notFound()
  const { teamSize } = await load(getAssignment, place)
  const href = `${paths.assignment(place.course, place.assignment)}/teams`
  return (
    <Page>
      <PageHeader title={t('file.title')} description={t('file.description')} back={{ href, label: t('title') }} />
      {teamSize === 1 ? (
        <Notice>{t('staff.off')}</Notice>
      ) : (
        <TeamsImport place={place} maxBytes={MAX_BYTES} teamsHref={href} action={uploadTeams} />
      )}
    </Page>
  )
}

export default withMessages(['people.import', 'teams.file'], ImportTeamsPage)
