'use client'

import { useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Choice, MarksPreview } from '@/server/grades/outside-marks/import-marks'
import { Card } from '@/ui/components/card'
import { Points } from '@/ui/components/score'
import { LongTable } from '@/ui/roster-import/long-table'
import type { Upload } from '@/ui/roster-import/use-upload'

const NOTE = 'block text-[0.8125rem] font-normal'
/** Every row in doubt has its own list of students. */
const MAX_OFFERED = 200

interface Props {
  preview: MarksPreview
}

export function Problems({ preview: { problems } }: Props): ReactNode {
  const t = useTranslations('marksImport')
  if (problems.length === 0) return null
  return (
    <Card flush title={t('problemsTitle')} description={t('problemsText')}>
      <LongTable label={t('problemsTitle')} columns={[t('row'), t('problem')]} rows={problems}>
        {({ row, listedAs, code, value }) => (
          <>
            <RowHeader row={row} listedAs={listedAs} />
            <td className="wrap-anywhere">{t(`problems.${code}`, { value })}</td>
          </>
        )}
      </LongTable>
    </Card>
  )
}

function RowHeader({ row, listedAs }: { row: number; listedAs: string }): ReactNode {
  return (
    <th scope="row" className="w-2/5 wrap-anywhere">
      <span className="mr-2 text-muted">{row}</span>
      {listedAs}
    </th>
  )
}

export function Doubts({ preview, upload }: Props & { upload: Upload<MarksPreview> }): ReactNode {
  const t = useTranslations('marksImport')
  // The choices that are on their way, so that a quick second one does not undo the first.
  const [sent, setSent] = useState<Record<string, string>>({})
  const doubts = preview.doubts.filter(({ chosen }) => !preview.applied || !chosen)
  if (doubts.length === 0) return null
  const shown = Object.fromEntries(doubts.map(({ row, chosen }) => [row, chosen?.id ?? '']))
  const choices = upload.pending ? { ...shown, ...sent } : shown
  const unlisted = preview.without.filter(({ why }) => why === 'unlisted').slice(0, MAX_OFFERED)

  function choose(row: number, id: string): void {
    setSent({ ...choices, [row]: id })
    upload.answer('students', JSON.stringify({ ...choices, [row]: id }))
  }
  const optionsOf = (students: Choice[]): ReactNode =>
    [...new Map(students.map((student) => [student.id, student])).values()].map(({ id, name, detail }) => (
      <option key={id} value={id}>
        {name} ({detail})
      </option>
    ))

  return (
    <Card flush title={t('doubtsTitle')} description={t('doubtsText')}>
      <LongTable label={t('doubtsTitle')} columns={[t('row'), t('student')]} rows={doubts}>
        {({ row, listedAs, candidates, chosen }) => (
          <>
            <RowHeader row={row} listedAs={listedAs} />
            <td>
              <select
                aria-label={`${t('student')}: ${t('row')} ${row}`}
                value={choices[row]}
                disabled={preview.applied}
                onChange={(event) => choose(row, event.target.value)}
                className="control w-full max-w-sm"
              >
                <option value="">{t('leaveOut')}</option>
                {optionsOf([...candidates, ...(chosen ? [chosen] : []), ...unlisted])}
              </select>
            </td>
          </>
        )}
      </LongTable>
    </Card>
  )
}

export function Changes({ preview: { changes, targets } }: Props): ReactNode {
  const t = useTranslations('marksImport')
  if (changes.length === 0) return null
  const titles = new Map(targets.map(({ key, title }) => [key, title]))
  return (
    <Card flush title={t('changesTitle')}>
      <LongTable label={t('changesTitle')} columns={[t('student'), t('marks'), t('score')]} rows={changes}>
        {({ name, listedAs, marks, unmarked, overridden, liftsPenalty, score }) => (
          <>
            <th scope="row" className="min-w-28 wrap-anywhere">
              {name}
              <span className={`${NOTE} text-muted`}>{listedAs ?? t('teammate')}</span>
            </th>
            <td>
              <div className="flex flex-wrap gap-x-4">
                {marks.map(({ key, before, after }) => (
                  <span key={key}>
                    <span className="text-muted">{titles.get(key)}</span>{' '}
                    <span className={`font-semibold whitespace-nowrap ${before === null ? '' : 'text-warn'}`}>
                      {t(before === null ? 'newMark' : 'replacedMark', { before: before ?? 0, after })}
                    </span>
                  </span>
                ))}
              </div>
              {unmarked > 0 && <span className={`${NOTE} text-warn`}>{t('unmarked', { count: unmarked })}</span>}
              {liftsPenalty && <span className={`${NOTE} text-warn`}>{t('late')}</span>}
              {overridden && <span className={`${NOTE} text-warn`}>{t('overridden')}</span>}
            </td>
            <td>
              {score?.after && <Points score={score.after} />}
              {score?.before && score.before.points > 0 && (
                <span className={`${NOTE} text-muted`}>{t('was', { points: score.before.points })}</span>
              )}
            </td>
          </>
        )}
      </LongTable>
    </Card>
  )
}

export function Without({ preview: { without } }: Props): ReactNode {
  const t = useTranslations('marksImport')
  if (without.length === 0) return null
  // Those about whom the file says something come first.
  const rows = without.toSorted((a, b) => Number(a.why === 'unlisted') - Number(b.why === 'unlisted'))
  return (
    <Card flush title={t('withoutTitle')} description={t('withoutText')}>
      <LongTable label={t('withoutTitle')} columns={[t('student'), t('why')]} rows={rows}>
        {({ name, why }) => (
          <>
            <th scope="row" className="w-2/5">
              {name}
            </th>
            <td>{t(`reasons.${why}`)}</td>
          </>
        )}
      </LongTable>
    </Card>
  )
}
