import type { ReactNode } from 'react'
import type { RegradeView } from '@/server/grades/regrade/get-regrade'
import type { ScoreChange } from '@/server/grades/regrade/score-changes'
import { Badge } from '@/ui/components/badge'
import { Link } from '@/ui/components/link'
import { Points } from '@/ui/components/score'
import { Table } from '@/ui/components/table'
import { getLocalizer, getTranslations } from '@/ui/i18n/translate'
import { paths } from '@/ui/lib/paths'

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
