import type { ReactNode } from 'react'
import { Badge } from '@/app/components/badge'
import { ButtonLink } from '@/app/components/button'
import { Card } from '@/app/components/card'
import { EmptyState } from '@/app/components/empty-state'
import { Link } from '@/app/components/link'
import { Page, PageHeader } from '@/app/components/page-frame'
import { listQuery, Pager, SearchBox } from '@/app/components/paging'
import { Points } from '@/app/components/score'
import { Table } from '@/app/components/table'
import { getTranslations } from '@/app/lib/i18n'
import { paths, type RouteProps } from '@/app/lib/paths'
import { load } from '@/app/lib/session'
import { getCourse } from '@/server/people/courses/get-course'
import { getGradebookPage } from '@/server/grades/scores/get-gradebook'
import { StudentGrades } from './student-grades'

const exports = { plain: 'gradebook.csv', canvas: 'gradebook-canvas.csv', moodle: 'gradebook-moodle.csv' }

export default async function GradesPage({ params, searchParams }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('grades')
  const course = await load(getCourse, await params)
  if (course.role === 'student') return <StudentGrades course={course} />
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
