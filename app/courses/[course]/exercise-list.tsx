import type { ReactNode } from 'react'
import { Link } from '@/app/components/link'
import { Points, ProgressMark } from '@/app/components/score'
import { getLocalizer, getTranslations } from '@/app/lib/i18n'
import { paths } from '@/app/lib/paths'
import type { AssignmentView } from '@/server/grades/overview/assignment-view'

export async function ExerciseList({
  course,
  assignment,
}: {
  course: string
  assignment: AssignmentView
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
            <span className="min-w-0 flex-1 font-medium">{localize(title)}</span>
            <span className="text-[0.8125rem] text-muted max-sm:hidden">{t(`difficulties.${difficulty}`)}</span>
            <span className="min-w-16 text-right text-sm text-muted">
              <Points score={score} />
            </span>
          </Link>
        </li>
      ))}
    </ol>
  )
}
