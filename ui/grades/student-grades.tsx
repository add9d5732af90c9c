import type { ReactNode } from 'react'
import type { Grades } from '@/server/grades/overview/get-grades'
import type { CourseView } from '@/server/people/courses/course-view'
import { Badge } from '@/ui/components/badge'
import { Card } from '@/ui/components/card'
import { Deadline } from '@/ui/components/deadline'
import { EmptyState } from '@/ui/components/empty-state'
import { Link } from '@/ui/components/link'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { Points, ProgressMark } from '@/ui/components/score'
import { ScoreExplanation } from '@/ui/components/score-explanation'
import { getLocalizer, getTranslations } from '@/ui/i18n/translate'
import { isPractice } from '@/ui/lib/is-practice'
import { paths } from '@/ui/lib/paths'
import { reviewPaths } from '@/ui/review/places'
import { TotalBreakdown } from './total-breakdown'
import { totalText } from './total-text'

interface StudentGradesProps {
  course: CourseView
  userId?: string
  grades: Grades
}

/** The actor's own grades, or for staff those of `userId`. */
export async function StudentGrades({ course, userId, grades }: StudentGradesProps): Promise<ReactNode> {
  const t = await getTranslations('grades')
  const localize = await getLocalizer()
  const { student, assignments, categories, scale, total, soFar } = grades
  const weighted = categories.length > 0
  const hasBreakdown = weighted || scale.length > 0 || (soFar.maxPoints > 0 && soFar.percent !== total.percent)
  const notes = [
    !weighted && course.dropLowest > 0 && t('dropsLowest', { count: course.dropLowest }),
    assignments.some(({ standing }) => standing === 'held') && t('leavesHeldOut'),
  ]
  return (
    <Page width="text">
      <PageHeader
        title={userId ? student.name : t('title')}
        description={notes.filter(Boolean).join(' ')}
        back={userId ? { href: `${paths.course(course.slug)}/grades`, label: t('title') } : undefined}
        actions={
          weighted
            ? soFar.maxPoints > 0 && (
                <p data-testid="so-far" className="font-serif text-2xl font-semibold">
                  <span className="text-base text-muted">{t('soFar')}</span> {totalText(t, soFar)}
                </p>
              )
            : total.maxPoints > 0 && (
                <p data-testid="total" className="font-serif text-2xl font-semibold">
                  <Points score={total} />{' '}
                  <span className="text-base text-muted">{t('percent', { percent: total.percent })}</span>
                </p>
              )
        }
      />
      {hasBreakdown && <TotalBreakdown grades={grades} />}
      {assignments.length === 0 && (
        <Card>
          <EmptyState title={t('none')}>{t('noneText')}</EmptyState>
        </Card>
      )}
      {assignments.map((assignment) => (
        <Card
          key={assignment.slug}
          flush
          title={assignment.title}
          description={<Deadline assignment={assignment} />}
          actions={
            <>
              {categories.map(({ id, name }) => id === assignment.categoryId && <Badge key={id}>{name}</Badge>)}
              {hasBreakdown && assignment.standingSoFar !== assignment.standing && (
                <Badge>{t(`standingsSoFar.${assignment.standingSoFar}`)}</Badge>
              )}
              {assignment.lateDays > 0 && <Badge>{t('lateDays', { count: assignment.lateDays })}</Badge>}
              {assignment.standing !== 'counted' && (
                <Badge tone="accent">{t(`standings.${assignment.standing}`)}</Badge>
              )}
              {!isPractice(assignment) && (
                <span className="font-serif text-lg font-semibold">
                  <Points score={assignment.score} />
                </span>
              )}
            </>
          }
        >
          <ol className="divide-y">
            {assignment.exercises.map(({ id, title, score }) => {
              const place = { course: course.slug, assignment: assignment.slug, exercise: id }
              const href = userId ? reviewPaths.marking(place, userId) : reviewPaths.feedback(place)
              return (
                <li key={id} className="flex items-start gap-3 px-4 py-2.5">
                  <ProgressMark score={score} />
                  <div className="min-w-0 flex-1">
                    <p className="font-medium">
                      <Link href={href} className="hover:text-accent hover:underline">
                        {localize(title)}
                      </Link>
                    </p>
                    <div className="text-[0.8125rem] wrap-anywhere text-muted">
                      <ScoreExplanation score={score} />
                    </div>
                  </div>
                  <Points score={score} />
                </li>
              )
            })}
          </ol>
        </Card>
      ))}
    </Page>
  )
}
