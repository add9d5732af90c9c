import { randomBytes } from 'node:crypto'
import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { getTeamsPage } from '@/server/coursework/teams/list-teams'
import { ButtonLink } from '@/ui/components/button'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { listQuery, Pager } from '@/ui/components/paging'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { AtRandom, ByHand, FromAssignment } from '@/ui/teams/assign-forms'
import { TeamList, WithoutTeam } from '@/ui/teams/team-list'
import { dissolve, drawAtRandom, pairUp, removeFromTeam, reuseTeams } from './actions'

export default async function TeamsPage({
  params,
  searchParams,
}: RouteProps<'course' | 'assignment'>): Promise<ReactNode> {
  const t = await getTranslations('teams')
  const place = { ...(await params) }
  const query = await searchParams
  const view = await load(getTeamsPage, { ...place, ...listQuery(query) })
  const { teamSize, mayChange, students, others } = view
  const home = paths.assignment(place.course, place.assignment)
  return (
    <Page>
      <PageHeader
        title={t('title')}
        description={teamSize > 1 && t('staff.description', { size: teamSize })}
        back={{ href: home, label: view.title }}
        actions={mayChange && <ButtonLink href={`${home}/teams/import`}>{t('file.title')}</ButtonLink>}
      />
      {teamSize === 1 ? (
        <Notice>{t('staff.off')}</Notice>
      ) : (
        <div className={`grid items-start gap-6 ${mayChange ? 'lg:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]' : ''}`}>
          <div className="flex min-w-0 flex-col gap-6">
            <TeamList place={place} view={view} query={query} remove={removeFromTeam} dissolve={dissolve} />
            <Pager page={view.page} pages={view.pages} query={query} />
            <WithoutTeam view={view} />
          </div>
          {mayChange && (
            <div className="flex min-w-0 flex-col gap-6">
              <ByHand place={place} students={students} action={pairUp} />
              <AtRandom place={place} students={students} luck={randomBytes(8).toString('hex')} action={drawAtRandom} />
              {others.length > 0 && <FromAssignment place={place} others={others} action={reuseTeams} />}
            </div>
          )}
        </div>
      )}
    </Page>
  )
}
