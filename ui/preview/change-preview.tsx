// An action sends this to whichever page called it, so it must use no client component.
import type { ReactNode } from 'react'
import type { StudentEffect } from '@/server/grades/preview/compare'
import type { Preview } from '@/server/grades/preview/confirm-change'
import type { Score } from '@/server/grades/scores/score'
import { Notice } from '@/ui/components/notice'
import { Table } from '@/ui/components/table'
import { getTranslations, type Translate } from '@/ui/i18n/translate'

/** The audit log has them all. */
const MAX_STUDENTS = 500

type Shown = (Score & { standing?: string; grade?: string }) | null

interface Line {
  title: string
  before: Shown
  after: Shown
  hidden: string[]
}

function scoreText(t: Translate, score: Shown): ReactNode {
  if (!score) return <span className="font-normal text-muted">{t('preview.absent')}</span>
  const { points, maxPoints, grade, standing = 'counted' } = score
  return (
    <>
      <span className="whitespace-nowrap tabular-nums">{t('report.points', { points, maxPoints })}</span>
      {grade !== undefined && ` (${grade})`}
      {standing !== 'counted' && (
        <span className="block text-[0.8125rem] font-normal text-muted">{t(`preview.standings.${standing}`)}</span>
      )}
    </>
  )
}

function toneOf({ before, after }: Line): string {
  const gain = (after?.percent ?? 0) - (before?.percent ?? 0)
  return gain < 0 ? 'text-bad' : gain > 0 ? 'text-good' : ''
}

function rowsOf(t: Translate, effect: StudentEffect, place: number, withCourse: boolean): ReactNode {
  const { student, course, assignments, total } = effect
  const lines: Line[] = total ? [...assignments, { ...total, title: t('preview.total'), hidden: [] }] : assignments
  return lines.map((line, index) => (
    <tr key={`${place} ${index}`} className="align-baseline">
      {index === 0 && (
        <th scope="row" rowSpan={lines.length}>
          {student.name}
          {withCourse && <span className="block text-[0.8125rem] font-normal text-muted">{course.title}</span>}
        </th>
      )}
      <td className="min-w-40">
        {line.title}
        {line.hidden.length > 0 && (
          <span className="block text-[0.8125rem] font-medium text-bad">
            {t('preview.hides', { list: line.hidden.map((kind) => t(`preview.kinds.${kind}`)).join(', ') })}
          </span>
        )}
      </td>
      <td>{scoreText(t, line.before)}</td>
      <td className={`font-semibold ${toneOf(line)}`}>{scoreText(t, line.after)}</td>
    </tr>
  ))
}

/** Whose score goes from what to what, and what disappears. */
export async function renderPreview({ effects, alike, notes, stale }: Preview): Promise<ReactNode> {
  const t = await getTranslations()
  const count = (test: (effect: StudentEffect) => boolean): number =>
    new Set(effects.filter(test).map(({ student }) => student.id)).size
  const moved = count(({ total, assignments }) => total !== null || assignments.some(({ moved }) => moved))
  const hidden = count(({ assignments }) => assignments.some(({ hidden }) => hidden.length > 0))
  const withCourse = new Set(effects.map(({ course }) => course.id)).size > 1
  const columns = ['student', 'assignment', 'before', 'after'].map((key) => t(`preview.${key}`))
  return (
    <>
      {stale && <Notice tone="warn">{t('preview.stale')}</Notice>}
      <div className="flex flex-col gap-1.5 text-sm">
        {notes.map(({ key, values }, index) => (
          <p key={index}>{t(`preview.notes.${key}`, values)}</p>
        ))}
        {alike.map(({ students, before, after }, index) => (
          <p key={index}>
            {t(after > before ? 'preview.maximumRises' : 'preview.maximumFalls', { students, before, after })}
          </p>
        ))}
        {(moved > 0 || alike.length === 0) && <p>{t('preview.moved', { count: moved })}</p>}
        {hidden > 0 && <p>{t('preview.hidden', { count: hidden })}</p>}
      </div>
      {effects.length > 0 && (
        <div className="max-h-[50vh] overflow-y-auto rounded-lg border">
          <Table label={t('preview.title')} columns={columns}>
            {effects.slice(0, MAX_STUDENTS).map((effect, place) => rowsOf(t, effect, place, withCourse))}
          </Table>
        </div>
      )}
      {effects.length > MAX_STUDENTS && (
        <p className="text-sm text-muted">{t('preview.more', { count: effects.length - MAX_STUDENTS })}</p>
      )}
    </>
  )
}
