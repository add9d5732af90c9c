import type { ReactNode } from 'react'
import { getLocalizer, getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { getSolutions } from '@/server/coursework/assignments/get-solutions'
import { getAssignment } from '@/server/grades/overview/get-assignment'
import { Card } from '@/ui/components/card'
import { Link } from '@/ui/components/link'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { SourceView } from '@/ui/components/source-view'
import { paths, type RouteProps } from '@/ui/lib/paths'
import { highlight } from '@/ui/lib/highlight'

export default async function SolutionsPage({ params }: RouteProps<'course' | 'assignment'>): Promise<ReactNode> {
  const t = await getTranslations('assignment.solutions')
  const localize = await getLocalizer()
  const ref = await params
  const exercises = await load(getSolutions, ref)
  const { title, exercises: items } = await load(getAssignment, ref)
  const questions = items.filter(({ kind }) => kind === 'question')
  const quiz = await getTranslations('quiz.solution')
  return (
    <Page width="text">
      <PageHeader
        title={t('title')}
        description={exercises.length > 0 && t('text')}
        back={{ href: paths.assignment(ref.course, ref.assignment), label: title }}
      />
      {exercises.map(({ id, title, solutions }) => (
        <Card key={id} flush title={localize(title)}>
          <div className="divide-y">
            {solutions.map(({ name, language, source }) => (
              <details key={name}>
                <summary className="cursor-pointer px-4 py-2.5 font-mono text-sm -outline-offset-2">{name}</summary>
                <SourceView lines={highlight(source.trimEnd(), language)} />
              </details>
            ))}
          </div>
        </Card>
      ))}
      {questions.map(({ id, title }) => (
        <Card key={id} title={localize(title)}>
          <Link href={`${paths.exercise(ref.course, ref.assignment, id)}#solution`}>{quiz('link')}</Link>
        </Card>
      ))}
    </Page>
  )
}
