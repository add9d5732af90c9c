import type { ReactNode } from 'react'
import { loadView } from '@/app/_lib/dashboard-view'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { getMistakes } from '@/server/grades/dashboards/get-mistakes'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { Pager } from '@/ui/components/paging'
import { Frame, NoAssignments } from '@/ui/dashboard/frame'
import { MistakeCard } from '@/ui/dashboard/mistake-card'
import { textOf } from '@/ui/dashboard/view'
import type { RouteProps } from '@/ui/lib/paths'
import { commentOnGroup } from './actions'

/** Not live: a group that moved or vanished would take a half-written comment with it. */
async function MistakesPage(props: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('mistakes')
  const view = await loadView(props)
  if (!view) return <NoAssignments />
  const exercise = textOf(view.query.exercise)
  const input = { ...view.scope, exercise, page: view.page }
  const { rows, page, pages, exercises, mayComment } = await load(getMistakes, input)
  return (
    <Frame view={view} tab="mistakes" exercises={{ all: exercises, chosen: exercise, optional: true }}>
      {rows.length === 0 ? (
        <Card>
          <EmptyState title={t('none')}>{t('noneText')}</EmptyState>
        </Card>
      ) : (
        <ol className="flex flex-col gap-4">
          {rows.map((mistake) => (
            <MistakeCard
              key={mistake.id}
              view={view}
              mistake={mistake}
              mayComment={mayComment}
              commentOnGroup={commentOnGroup}
            />
          ))}
        </ol>
      )}
      <Pager page={page} pages={pages} query={view.query} />
    </Frame>
  )
}

export default withMessages(['mistakes.comment'], MistakesPage)
