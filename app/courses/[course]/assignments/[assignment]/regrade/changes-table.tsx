import type { ReactNode } from 'react'
import { Badge } from '@/app/components/badge'
import { Link } from '@/app/components/link'
import { Points } from '@/app/components/score'
import { Table } from '@/app/components/table'
import { getLocalizer, getTranslations } from '@/app/lib/i18n'
import { paths } from '@/app/lib/paths'
import type { RegradeView } from '@/server/grades/regrade/get-regrade'
import type { ScoreChange } from '@/server/grades/regrade/score-changes'

interface ChangesTableProps extends Pick<RegradeView, 'exercises'> {
  course: string
  changes: ScoreChange[]
}

export async function ChangesTable({ course, changes, exercises }: ChangesTableProps): Promise<ReactNode> {
  const t = await getTranslations('regrade')
  const localize = await getLocalizer()
  const titles = new Map(exercises.map(({ id, title }) => [id, localize(title)]))
  return (
    <Table label={t('title')} columns={[t('student'), t('before'), t('after'), t('exercises')]}>
      {changes.map(({ student, before, after, items }) => (
        <tr key={student.id} className="align-baseline">
          <th scope="row" className="whitespace-nowrap">
            {student.name} {student.dropped && <Badge>{t('dropped')}</Badge>}
          </th>
          <td>
            <Points score={before} />
          </td>
          <td className={`font-semibold ${after.points < before.points ? 'text-bad' : 'text-good'}`}>
            <Points score={after} />
          </td>
          <td className="min-w-56">
            {items.map(({ exercise, submissionId, before, after }) => (
              <p key={exercise} className="leading-6">
                <Link href={paths.submission(course, submissionId)}>
                  {t('change', { title: titles.get(exercise)!, before, after })}
                </Link>
              </p>
            ))}
          </td>
        </tr>
      ))}
    </Table>
  )
}
