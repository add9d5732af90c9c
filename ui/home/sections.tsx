import type { ReactNode } from 'react'
import type { AssignedExercise } from '@/server/grades/overview/assignment-view'
import type { CourseView } from '@/server/people/courses/course-view'
import { AnswerBadge } from '@/ui/components/answer-badge'
import { Badge } from '@/ui/components/badge'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { Deadline } from '@/ui/components/deadline'
import { Link } from '@/ui/components/link'
import { Meter } from '@/ui/components/meter'
import { ProgressMark } from '@/ui/components/score'
import { getLocale, getLocalizer, getTranslations } from '@/ui/i18n/translate'
import { paths } from '@/ui/lib/paths'
import { reviewPaths } from '@/ui/review/places'
import {
  isHandedIn,
  isOnPaper,
  isSolved,
  isStarted,
  needsCode,
  nextExercise,
  timeLeft,
  type AgendaEntry,
} from './agenda'

export async function NextUp({ course, assignment }: AgendaEntry): Promise<ReactNode> {
  const t = await getTranslations('home')
  const localize = await getLocalizer()
  const exercise = nextExercise(assignment)
  const onlyAnswer = exercise && !needsCode(exercise, assignment)
  const place = exercise && { course: course.slug, assignment: assignment.slug, exercise: exercise.id }
  return (
    <section className="flex flex-wrap items-center justify-between gap-4 rounded-xl bg-accent-soft p-5 sm:p-6">
      <div className="min-w-0">
        <h2 className="eyebrow text-accent">{t('next')}</h2>
        <p className="mt-1 font-serif text-2xl font-semibold">
          {exercise ? localize(exercise.title) : t(assignment.sealed ? 'exam' : 'onPaper')}
        </p>
        <p className="mt-0.5 text-sm text-muted">
          {assignment.title} · {course.title}
        </p>
      </div>
      <ButtonLink
        variant="primary"
        href={
          place
            ? reviewPaths[onlyAnswer && exercise.kind !== 'written' ? 'answer' : 'exercise'](place)
            : paths.assignment(course.slug, assignment.slug)
        }
      >
        {t(!exercise ? 'open' : onlyAnswer ? 'writeAnswer' : isStarted(exercise) ? 'continue' : 'start')}
      </ButtonLink>
    </section>
  )
}

async function Solved({ exercises }: { exercises: AssignedExercise[] }): Promise<ReactNode> {
  const t = await getTranslations('home')
  const counted = exercises.filter((exercise) => !isOnPaper(exercise) && !exercise.score.unscored)
  if (counted.length === 0) return null
  // Nothing says whether these are solved.
  const noVerdicts = counted.every(({ score }) => score.held || score.written)
  const isDone = (exercise: AssignedExercise): boolean =>
    noVerdicts || exercise.score.written ? isHandedIn(exercise) : isSolved(exercise)
  const solved = counted.filter(isDone).length
  const wording = noVerdicts ? 'handedIn' : counted.some(({ score }) => score.written) ? 'someDone' : 'solved'
  return (
    <div className="flex flex-col gap-1.5 text-[0.8125rem] text-muted">
      {t(wording, { solved, count: counted.length })}
      <Meter value={solved} max={counted.length} tone="good" />
    </div>
  )
}

async function DueSoon({ dueAt, now }: { dueAt: Date; now: Date }): Promise<ReactNode> {
  const left = timeLeft(dueAt, now)
  if (!left) return null
  return (
    <Badge tone={left[1] === 'day' ? 'neutral' : 'warn'} icon="clock">
      {new Intl.RelativeTimeFormat(await getLocale()).format(...left)}
    </Badge>
  )
}

interface WorkListProps {
  title: string
  work: AgendaEntry[]
  urgent?: boolean
  now: Date
}

/** Each assignment with its exercises. `urgent` also says how soon they are due. */
export async function WorkList({ title, work, urgent, now }: WorkListProps): Promise<ReactNode> {
  const localize = await getLocalizer()
  return (
    <Card title={title} flush>
      <ul className="divide-y">
        {work.map(({ course, assignment }) => (
          <li
            key={`${course.slug}/${assignment.slug}`}
            className="grid items-start gap-x-8 gap-y-2.5 px-4 py-3.5 sm:grid-cols-[minmax(0,1fr)_9rem]"
          >
            <div>
              <Link
                href={paths.assignment(course.slug, assignment.slug)}
                className="font-medium hover:text-accent hover:underline"
              >
                {assignment.title}
              </Link>
              <p className="flex flex-wrap items-center gap-x-2 text-sm text-muted">
                <span className="max-sm:w-full sm:after:ml-2 sm:after:content-['·']">{course.title}</span>
                <Deadline assignment={assignment} zone={course.timeZone} />
                {urgent && assignment.dueAt && <DueSoon dueAt={assignment.dueAt} now={now} />}
              </p>
            </div>
            <Solved exercises={assignment.exercises} />
            <ul className="col-span-full flex flex-wrap gap-1.5">
              {assignment.exercises.map(({ id, title, score }) => (
                <li key={id} className="min-w-0">
                  <Link
                    href={paths.exercise(course.slug, assignment.slug, id)}
                    className="flex items-center gap-1.5 rounded-2xl border py-0.5 pr-3 pl-0.5 text-[0.8125rem] transition-colors hover:border-accent"
                  >
                    <ProgressMark score={score} />
                    <span className="flex min-w-0 flex-wrap items-center gap-x-1.5">
                      {localize(title)}
                      <AnswerBadge score={score} closed={assignment.phase === 'closed'} />
                    </span>
                  </Link>
                </li>
              ))}
            </ul>
          </li>
        ))}
      </ul>
    </Card>
  )
}

export async function CourseTile({
  course,
  exercises,
}: {
  course: CourseView
  exercises: AssignedExercise[]
}): Promise<ReactNode> {
  const t = await getTranslations('common')
  return (
    <li className="relative flex min-w-0 flex-col gap-3 rounded-xl border bg-surface p-4 transition-colors hover:border-accent">
      <Link
        href={paths.course(course.slug)}
        className="font-serif text-lg leading-snug font-semibold after:absolute after:inset-0"
      >
        {course.title}
      </Link>
      <div className="flex flex-wrap gap-1.5">
        <Badge tone={course.role === 'student' ? 'neutral' : 'accent'}>{t(`roles.${course.role}`)}</Badge>
        {course.isSample && <Badge>{t('sample')}</Badge>}
        {course.archived && <Badge tone="warn">{t('archived')}</Badge>}
      </div>
      {exercises.length > 0 && <Solved exercises={exercises} />}
    </li>
  )
}
