import type { ReactNode } from 'react'
import type { AssignmentView } from '@/server/grades/overview/assignment-view'
import { AnswerBadge } from '@/ui/components/answer-badge'
import { Link } from '@/ui/components/link'
import { Points, ProgressMark } from '@/ui/components/score'
import { getLocalizer, getTranslations } from '@/ui/i18n/translate'
import { paths } from '@/ui/lib/paths'

export async function ExerciseList({
  course,
  assignment,
  isStudent,
}: {
  course: string
  assignment: AssignmentView
  /** Staff owe no written answer. */
  isStudent: boolean
}): Promise<ReactNode> {
  const t = await getTranslations('common')
  const localize = await getLocalizer()
  return (
    <ol className="divide-y">
      {assignment.exercises.map(({ id, title, difficulty, score }) => (
        <li key={id} className="group">
          <Link
            href={paths.exercise(course, assignment.slug, id)}
            className="flex items-center gap-3 px-4 py-2.5 -outline-offset-2 group-last:rounded-b-xl hover:bg-sunken"
          >
            <ProgressMark score={score} />
            <span className="flex min-w-0 flex-1 flex-wrap items-center gap-x-2.5 gap-y-0.5 font-medium">
              {localize(title)}
              {isStudent && <AnswerBadge score={score} closed={assignment.phase === 'closed'} />}
            </span>
            <span className="text-[0.8125rem] text-muted max-sm:hidden">
              {difficulty && t(`difficulties.${difficulty}`)}
            </span>
            <span className="min-w-16 text-right text-sm text-muted">
              <Points score={score} />
            </span>
          </Link>
        </li>
      ))}
    </ol>
  )
}
