import type { ReactNode } from 'react'
import type { AssignmentRef } from '@/server/coursework/assignments/find-assignment'
import type { TeamRow, TeamsPage } from '@/server/coursework/teams/list-teams'
import { Badge } from '@/ui/components/badge'
import { Card } from '@/ui/components/card'
import { Confirm } from '@/ui/components/confirm'
import { EmptyState } from '@/ui/components/empty-state'
import { Form, SubmitButton } from '@/ui/components/form'
import { SearchBox } from '@/ui/components/paging'
import { getTranslations } from '@/ui/i18n/translate'
import type { RouteProps } from '@/ui/lib/paths'
import type { FormAction } from '@/ui/lib/result'

interface Props {
  place: AssignmentRef
  view: TeamsPage
  remove: FormAction
  dissolve: FormAction
}

async function Team({ place, view, team, remove }: Omit<Props, 'dissolve'> & { team: TeamRow }): Promise<ReactNode> {
  const t = await getTranslations('teams.staff')
  return (
    <li className="px-4 py-3 text-sm">
      <ul className="flex flex-col gap-1">
        {team.members.map(({ id, name, section, role, dropped }, index) => (
          <li key={id} className="flex flex-wrap items-center gap-x-2">
            <span className="min-w-0 font-medium wrap-anywhere">{name}</span>
            {section && <span className="text-muted">{section}</span>}
            {(dropped || role !== 'student') && <Badge tone="warn">{t(dropped ? 'dropped' : 'nowStaff')}</Badge>}
            {index === 0 && team.hasWork && <Badge tone="accent">{t('hasWork')}</Badge>}
            {view.mayChange && (
              <Form action={remove} values={{ ...place, teamId: team.id, userId: id }} className="contents">
                <SubmitButton small variant="quiet" className="ml-auto" aria-label={t('takeOutOf', { name })}>
                  {t('takeOut')}
                </SubmitButton>
              </Form>
            )}
          </li>
        ))}
        {team.unseen > 0 && <li className="text-muted">{t('unseen', { count: team.unseen })}</li>}
      </ul>
    </li>
  )
}

export async function TeamList(props: Props & { query: Awaited<RouteProps['searchParams']> }): Promise<ReactNode> {
  const t = await getTranslations('teams.staff')
  const { place, view, query, remove, dissolve } = props
  const { teamCount, rows, mayChange } = view
  const actions = teamCount > 0 && (
    <>
      <SearchBox label={t('search')} query={query} />
      {mayChange && (
        <Confirm label={t('dissolve')} title={t('dissolveQuestion')} action={dissolve} values={place}>
          <p>{t('dissolveText')}</p>
        </Confirm>
      )}
    </>
  )
  return (
    <Card flush title={t('teams', { count: teamCount })} actions={actions}>
      {rows.length === 0 && <EmptyState title={t(teamCount === 0 ? 'none' : 'noMatch')} />}
      <ul className="divide-y empty:hidden">
        {rows.map((team) => (
          <Team key={team.id} place={place} view={view} team={team} remove={remove} />
        ))}
      </ul>
    </Card>
  )
}

export async function WithoutTeam({ view }: Pick<Props, 'view'>): Promise<ReactNode> {
  const t = await getTranslations('teams.staff')
  const { count, names } = view.withoutTeam
  if (count === 0) return null
  return (
    <Card title={t('without', { count })} description={t('withoutText')}>
      <ul className="grid gap-x-6 gap-y-1 text-sm empty:hidden sm:grid-cols-2">
        {names.map((name, index) => (
          <li key={index} className="wrap-anywhere">
            {name}
          </li>
        ))}
      </ul>
      {names.length < count && <p className="text-sm text-muted">{t('notShown', { count: count - names.length })}</p>}
    </Card>
  )
}
