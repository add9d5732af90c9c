import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { getGrades } from '@/server/grades/overview/get-grades'
import { getGradebookPage } from '@/server/grades/scores/get-gradebook'
import { getMoodleMatch } from '@/server/grades/scores/moodle-match'
import { getCourse } from '@/server/people/courses/get-course'
import { Badge } from '@/ui/components/badge'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { Link } from '@/ui/components/link'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { listQuery, Pager, SearchBox } from '@/ui/components/paging'
import { Points } from '@/ui/components/score'
import { Table } from '@/ui/components/table'
import { MoodleNotice } from '@/ui/grades/moodle-notice'
import { StudentGrades } from '@/ui/grades/student-grades'
import { paths, type RouteProps } from '@/ui/lib/paths'

const exports = { plain: 'gradebook.csv', canvas: 'gradebook-canvas.csv', moodle: 'gradebook-moodle.csv' }

async function GradesPage({ params, searchParams }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('grades')
  const course = await load(getCourse, await params)
  if (course.role === 'student')
    return <StudentGrades course={course} grades={await load(getGrades, { course: course.slug })} />
  const query = await searchParams
  const { assignments, rows, page, pages } = await load(getGradebookPage, { course: course.slug, ...listQuery(query) })
  const headings = assignments.map(({ slug, title, maxPoints }) => (
    <span key={slug} className="block min-w-20 whitespace-normal">
      {title} <span className="font-normal whitespace-nowrap">/ {t('number', { value: maxPoints })}</span>
    </span>
  ))
  return (
    <Page>
      <PageHeader
        title={t('title')}
        description={course.dropLowest > 0 && t('dropsLowest', { count: course.dropLowest })}
        actions={Object.entries(exports).map(([format, file]) => (
          <ButtonLink key={format} download icon="download" href={`/api/v1/courses/${course.slug}/${file}`}>
            {t(`exports.${format}`)}
          </ButtonLink>
        ))}
      />
      <MoodleNotice {...await load(getMoodleMatch, { course: course.slug })} />
      <SearchBox label={t('search')} query={query} />
      <Card flush>
        {rows.length === 0 ? (
          <EmptyState title={t('noStudents')} />
        ) : (
          <Table label={t('title')} columns={[t('student'), ...headings, t('total')]}>
            {rows.map(({ student, cells, total }) => (
              <tr key={student.id} className="tabular-nums">
                <th scope="row" className="whitespace-nowrap">
                  <Link href={`${paths.course(course.slug)}/grades/${student.id}`}>{student.name}</Link>
                </th>
                {cells.map(({ standing, points }, column) => (
                  <td key={column} className="whitespace-nowrap">
                    {['counted', 'dropped'].includes(standing) && `${t('number', { value: points })} `}
                    {standing !== 'counted' && <Badge>{t(`standings.${standing}`)}</Badge>}
                  </td>
                ))}
                <td className="whitespace-nowrap">
                  <span className="font-semibold">
                    <Points score={total} />
                  </span>{' '}
                  <span className="text-muted">{t('percent', { percent: total.percent })}</span>
                </td>
              </tr>
            ))}
          </Table>
        )}
      </Card>
      <Pager page={page} pages={pages} query={query} />
    </Page>
  )
}

export default withMessages(['grades.why'], GradesPage)
