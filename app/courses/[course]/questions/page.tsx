import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { listQuestions, type ListedQuestion } from '@/server/coursework/fixed-questions/list-questions'
import { getCourse } from '@/server/people/courses/get-course'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { Confirm } from '@/ui/components/confirm'
import { EmptyState } from '@/ui/components/empty-state'
import { Link } from '@/ui/components/link'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { Table } from '@/ui/components/table'
import { RegradeNotice } from '@/ui/fixed-questions/regrade-notice'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { removeQuestion } from './actions'

export default async function QuestionsPage({ params }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('fixedQuestions')
  const { course } = await params
  const questions = await load(listQuestions, { course })
  const { archived } = await load(getCourse, { course })
  const newLink = !archived && (
    <ButtonLink variant="primary" icon="plus" href={`${paths.questions(course)}/new`}>
      {t('new')}
    </ButtonLink>
  )
  return (
    <Page>
      <PageHeader title={t('title')} description={t('description')} actions={newLink} />
      {!archived &&
        questions.map(({ id, title, uses }) => <RegradeNotice key={id} course={course} title={title} uses={uses} />)}
      <Card flush>
        {questions.length === 0 ? (
          <EmptyState title={t('none')}>{t('noneText')}</EmptyState>
        ) : (
          <Table label={t('title')} columns={[t('question'), t('points'), t('usedIn'), null]}>
            {questions.map((question) => (
              <QuestionRow key={question.id} course={course} question={question} archived={archived} />
            ))}
          </Table>
        )}
      </Card>
    </Page>
  )
}

async function QuestionRow(props: { course: string; question: ListedQuestion; archived: boolean }): Promise<ReactNode> {
  const t = await getTranslations('fixedQuestions')
  const { course, archived } = props
  const { name, title, kinds, points, uses } = props.question
  return (
    <tr>
      <th scope="row" className="min-w-48 wrap-anywhere">
        <Link href={`${paths.questions(course)}/${name}`} className="link">
          {title}
        </Link>
        <span className="block text-xs font-normal text-muted">
          {kinds.map((kind) => t(`editor.kinds.${kind}`)).join(' · ')}
        </span>
      </th>
      <td>{t('number', { value: points })}</td>
      <td className="min-w-40">
        {uses.length === 0 && '–'}
        {uses.map((use) => (
          <Link key={use.slug} href={paths.assignment(course, use.slug)} className="link block py-0.5">
            {use.withdrawn ? t('withdrawn', { title: use.title }) : use.title}
          </Link>
        ))}
      </td>
      <td>
        {!archived && (
          <div className="flex justify-end gap-2">
            <ButtonLink small icon="copy" href={`${paths.questions(course)}/new?from=${name}`}>
              {t('duplicate')}
            </ButtonLink>
            <Confirm
              small
              label={t('delete')}
              title={t('deleteQuestion', { title })}
              action={removeQuestion}
              values={{ course, name }}
            >
              <p>{t('deleteText')}</p>
            </Confirm>
          </div>
        )}
      </td>
    </tr>
  )
}
