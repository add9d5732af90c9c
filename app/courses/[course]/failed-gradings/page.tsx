import type { ReactNode } from 'react'
import { getLocalizer, getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { listPlatformErrors } from '@/server/coursework/submissions/platform-errors'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { Form, SubmitButton } from '@/ui/components/form'
import { Link } from '@/ui/components/link'
import { LiveRefresh } from '@/ui/components/live'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { Table } from '@/ui/components/table'
import { Time } from '@/ui/components/time'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { gradeAgain } from './actions'

export default async function FailedGradingsPage({ params }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('queue.errors')
  const erased = (await getTranslations('common'))('erased')
  const localize = await getLocalizer()
  const { course } = await params
  const failed = await load(listPlatformErrors, { course })
  const retryAll = (
    <Form action={gradeAgain} values={{ course }}>
      <SubmitButton icon="again">{t('retryAll')}</SubmitButton>
    </Form>
  )
  return (
    <Page>
      <LiveRefresh course={course} gapMs={5000} />
      <PageHeader
        title={t('title')}
        description={<p className="max-w-2xl">{t('description')}</p>}
        actions={failed.length > 1 && retryAll}
      />
      <Card flush>
        {failed.length === 0 ? (
          <EmptyState title={t('none')}>{t('noneText')}</EmptyState>
        ) : (
          <Table label={t('title')} columns={[t('student'), t('exercise'), t('received'), null]}>
            {failed.map(({ id, author, assignment, exercise, receivedAt }) => (
              <tr key={id}>
                <th scope="row">{author ?? erased}</th>
                <td className="min-w-44">
                  <Link href={paths.submission(course, id)} className="link">
                    {localize(exercise)}
                  </Link>
                  <p className="text-xs text-muted">{assignment}</p>
                </td>
                <td className="whitespace-nowrap">
                  <Time value={receivedAt} />
                </td>
                <td>
                  <Form action={gradeAgain} values={{ course, id }}>
                    <SubmitButton
                      small
                      variant="secondary"
                      className="self-end"
                      aria-label={t('retryOf', { name: author ?? erased })}
                    >
                      {t('retry')}
                    </SubmitButton>
                  </Form>
                </td>
              </tr>
            ))}
          </Table>
        )}
      </Card>
    </Page>
  )
}
