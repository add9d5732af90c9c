import type { ReactNode } from 'react'
import { ButtonLink } from '@/app/components/button'
import { Card } from '@/app/components/card'
import { Deadline } from '@/app/components/deadline'
import { Markdown } from '@/app/components/markdown'
import { Notice } from '@/app/components/notice'
import { Page, PageHeader } from '@/app/components/page-frame'
import { Points } from '@/app/components/score'
import { getTranslations } from '@/app/lib/i18n'
import { paths, type RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { getAssignment } from '@/server/grades/overview/get-assignment'
import { hasSolutions } from '@/server/coursework/assignments/get-solutions'
import { getCourse } from '@/server/people/courses/get-course'
import { Announcements } from '../../announcements/announcements'
import { ExerciseList } from '../../exercise-list'
import { ExamCard } from './exam-card'
import { LateDaysCard } from './late-days-card'
import { assignmentLinks } from './links'
import { Rules } from './rules'

export default async function AssignmentPage({ params }: RouteProps<'course' | 'assignment'>): Promise<ReactNode> {
  const t = await getTranslations()
  const ref = await params
  const course = await load(getCourse, ref)
  const assignment = await load(getAssignment, ref)
  const home = paths.assignment(ref.course, ref.assignment)
  const links = assignmentLinks.filter(({ roles }) => roles.includes(course.role))
  return (
    <Page width="text">
      <PageHeader
        title={assignment.title}
        description={<Deadline assignment={assignment} />}
        back={{ href: paths.course(ref.course), label: t('assignment.all') }}
        actions={
          <>
            {links.map(({ href, label }) => (
              <ButtonLink key={label} href={href(ref.course, ref.assignment)}>
                {t(label)}
              </ButtonLink>
            ))}
            {(await load(hasSolutions, ref)) && (
              <ButtonLink href={`${home}/solutions`}>{t('assignment.solutions.title')}</ButtonLink>
            )}
          </>
        }
      />
      {assignment.excused && <Notice>{t('assignment.excused')}</Notice>}
      {assignment.instructions && <Markdown>{assignment.instructions}</Markdown>}
      {course.role === 'student' && <ExamCard course={ref.course} assignment={assignment} />}
      {!assignment.sealed && (
        <Card
          flush
          title={t('assignment.exercises')}
          actions={
            course.role === 'student' && (
              <span className="font-serif text-lg font-semibold">
                <Points score={assignment.score} />
              </span>
            )
          }
        >
          <ExerciseList course={ref.course} assignment={assignment} />
        </Card>
      )}
      <Announcements course={course} assignment={ref.assignment} />
      {!course.archived && <LateDaysCard {...ref} />}
      <Rules assignment={assignment} />
    </Page>
  )
}
