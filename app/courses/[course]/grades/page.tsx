import type { ReactNode } from 'react'
import { getTranslations } from '@/app/_lib/i18n'
import { load } from '@/app/_lib/session'
import { withMessages } from '@/app/_lib/with-messages'
import { getGrades } from '@/server/grades/overview/get-grades'
import { getGradebookPage } from '@/server/grades/scores/get-gradebook'
import type { GradebookCell } from '@/server/grades/scores/gradebook'
import { getMoodleMatch } from '@/server/grades/scores/moodle-match'
import { getCourse } from '@/server/people/courses/get-course'
import { Badge } from '@/ui/components/badge'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { EmptyState } from '@/ui/components/empty-state'
import { Link } from '@/ui/components/link'
import { Notice } from '@/ui/components/notice'
import { Page, PageHeader } from '@/ui/components/page-frame'
import { listQuery, Pager, SearchBox } from '@/ui/components/paging'
import { Points } from '@/ui/components/score'
import { Table } from '@/ui/components/table'
import { MoodleNotice } from '@/ui/grades/moodle-notice'
import { StudentGrades } from '@/ui/grades/student-grades'
import { totalText } from '@/ui/grades/total-text'
import type { Translate } from '@/ui/i18n/translate'
import { paths, type RouteProps } from '@/ui/lib/paths'

const exports = { plain: 'gradebook.csv', canvas: 'gradebook-canvas.csv', moodle: 'gradebook-moodle.csv' }

function cellText(t: Translate, { standing, points, awaitsPaper }: GradebookCell): ReactNode {
  const hasPoints = ['counted', 'dropped', 'uncategorized'].includes(standing)
  const waits = hasPoints && awaitsPaper
  return (
    <>
      {hasPoints && (points > 0 || !waits) && `${t('number', { value: points })} `}
      {waits && <Badge tone="warn">{t('standingsSoFar.unmarked')}</Badge>}
      {!['counted', 'uncategorized'].includes(standing) && <Badge>{t(`standings.${standing}`)}</Badge>}
    </>
  )
}

async function GradesPage({ params, searchParams }: RouteProps<'course'>): Promise<ReactNode> {
  const t = await getTranslations('grades')
  const course = await load(getCourse, await params)
  if (course.role === 'student')
    return <StudentGrades course={course} grades={await load(getGrades, { course: course.slug })} />
  const query = await searchParams
  const { rules, assignments, rows, page, pages } = await load(getGradebookPage, {
    course: course.slug,
    ...listQuery(query),
  })
  const weighted = rules.categories.length > 0
  const graded = rules.scale.length > 0
  const outside = assignments.filter(({ categoryId, maxPoints }) => weighted && categoryId === null && maxPoints > 0)
  const headings = assignments.map(({ slug, title, maxPoints }) => (
    <span key={slug} className="block min-w-20 whitespace-normal">
      {title} <span className="font-normal whitespace-nowrap">/ {t('number', { value: maxPoints })}</span>
    </span>
  ))
  // A weighted total cannot be read off its row, so it comes first.
  const columns = weighted
    ? [t('total'), t('soFar'), ...rules.categories.map(({ name }) => name), ...headings]
    : [...headings, ...(graded ? [t('soFar')] : []), t('total')]
  return (
    <Page>
      <PageHeader
        title={t('title')}
        description={!weighted && course.dropLowest > 0 && t('dropsLowest', { count: course.dropLowest })}
        actions={Object.entries(exports).map(([format, file]) => (
          <ButtonLink key={format} download icon="download" href={`/api/v1/courses/${course.slug}/${file}`}>
            {t(`exports.${format}`)}
          </ButtonLink>
        ))}
      />
      {outside.length > 0 && (
        <Notice
          title={t('outside')}
          actions={
            course.role === 'instructor' && (
              <ButtonLink small href={paths.categories(course.slug)}>
                {t('place')}
              </ButtonLink>
            )
          }
        >
          {outside.map(({ title }) => title).join(', ')}
        </Notice>
      )}
      <MoodleNotice {...await load(getMoodleMatch, { course: course.slug })} />
      <SearchBox label={t('search')} query={query} />
      <Card flush>
        {rows.length === 0 ? (
          <EmptyState title={t('noStudents')} />
        ) : (
          <Table label={t('title')} columns={[t('student'), ...columns]}>
            {rows.map(({ student, cells, categories, soFar, total }) => (
              <tr key={student.id} className="tabular-nums">
                <th scope="row" className="whitespace-nowrap">
                  <Link href={`${paths.course(course.slug)}/grades/${student.id}`}>{student.name}</Link>
                </th>
                {weighted && <td className="bg-sunken/50 font-semibold">{totalText(t, total)}</td>}
                {weighted && <td className="bg-sunken/50">{totalText(t, soFar)}</td>}
                {categories.map((category) => (
                  <td key={category.id} className="bg-sunken/50">
                    {totalText(t, category.total)}
                  </td>
                ))}
                {cells.map((cell, column) => (
                  <td key={column} className="whitespace-nowrap">
                    {cellText(t, cell)}
                  </td>
                ))}
                {!weighted && graded && <td>{totalText(t, soFar)}</td>}
                {!weighted && (
                  <td className="whitespace-nowrap">
                    <span className="font-semibold">
                      <Points score={total} />
                    </span>{' '}
                    <span className="text-muted">{totalText(t, total)}</span>
                  </td>
                )}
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
