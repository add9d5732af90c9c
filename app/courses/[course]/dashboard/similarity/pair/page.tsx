import { notFound } from 'next/navigation'
import type { ReactNode } from 'react'
import { loadView } from '@/app/_lib/dashboard-view'
import { getLocalizer, getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { getPair } from '@/server/grades/similarity/get-pair'
import { Card } from '@/ui/components/card'
import { Link } from '@/ui/components/link'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { Time } from '@/ui/components/time'
import { Comparing } from '@/ui/dashboard/comparing'
import { MarkedSource } from '@/ui/dashboard/marked-source'
import { textOf } from '@/ui/dashboard/view'
import { paths, type RouteProps } from '@/ui/lib/paths'

async function PairPage(props: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('similarity')
  const localize = await getLocalizer()
  const view = (await loadView(props)) ?? notFound()
  const [exercise, left, right] = ['exercise', 'left', 'right'].map((name) => textOf(view.query[name]) ?? notFound())
  const pair = await load(getPair, { ...view.scope, exercise, left, right })
  const list = pair.right.submission ? 'classmates' : 'published'
  return (
    <Page width="full">
      <PageHeader
        title={localize(pair.exercise.title)}
        back={{ href: view.href('/similarity', { exercise, list }), label: t('pair.back') }}
        description={pair.passages && t('pair.passages', { count: pair.passages.length })}
      />
      <Notice title={t('caution')}>{t('cautionText')}</Notice>
      {!pair.passages && <Comparing progress={pair.progress} />}
      <div className="grid items-start gap-4 md:grid-cols-2">
        {(['left', 'right'] as const).map((side) => {
          const { name, submission } = pair[side]
          const description = submission ? (
            <Link href={paths.submission(view.scope.course, submission.id)}>
              <Time value={submission.receivedAt} format="exact" />
            </Link>
          ) : (
            t('pair.solution')
          )
          return (
            <Card key={side} flush title={name} description={description}>
              <MarkedSource side={side} code={pair[side]} passages={pair.passages ?? []} />
            </Card>
          )
        })}
      </div>
    </Page>
  )
}

export default withMessages(['similarity.comparing'], PairPage)
