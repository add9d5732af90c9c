import type { ReactNode } from 'react'
import type { Grades } from '@/server/grades/overview/get-grades'
import type { CategoryScore } from '@/server/grades/scores/show-total'
import { Card } from '@/ui/components/card'
import { Points } from '@/ui/components/score'
import { Table } from '@/ui/components/table'
import { getTranslations } from '@/ui/i18n/translate'
import { totalText } from './total-text'

const NOTE = 'block text-[0.8125rem] font-normal text-muted'

/** How a student's two totals come about. */
export async function TotalBreakdown({ grades }: { grades: Grades }): Promise<ReactNode> {
  const t = await getTranslations('grades')
  const { categories, scale, total, soFar } = grades
  const weighted = categories.length > 0

  function categoryCell(score: CategoryScore): ReactNode {
    if (score.maxPoints === 0) return <span className="text-muted">{t('breakdown.nothing')}</span>
    return (
      <>
        {t('breakdown.weighed', { percent: score.percent, share: score.share })}
        <span className={NOTE}>
          <Points score={score} />
        </span>
      </>
    )
  }

  return (
    <Card flush title={t('breakdown.title')}>
      <div className="max-sm:[&_:is(th,td)]:px-2.5">
        <Table label={t('breakdown.title')} columns={[weighted && t('breakdown.category'), t('soFar'), t('total')]}>
          {categories.map((category) => (
            <tr key={category.id} className="align-baseline">
              <th scope="row">
                {category.name}
                <span className={NOTE}>{t('breakdown.weight', { weight: category.weight })}</span>
                {category.dropLowest > 0 && (
                  <span className={NOTE}>{t('breakdown.drops', { count: category.dropLowest })}</span>
                )}
              </th>
              <td>{categoryCell(category.soFar)}</td>
              <td>{categoryCell(category.total)}</td>
            </tr>
          ))}
          <tr className="align-baseline">
            <th scope="row">{t('breakdown.together')}</th>
            {[soFar, total].map((score, index) => (
              <td key={index} className="font-semibold">
                {totalText(t, score)}
                {!weighted && (
                  <span className={NOTE}>
                    <Points score={score} />
                  </span>
                )}
              </td>
            ))}
          </tr>
        </Table>
      </div>
      <div className="flex flex-col gap-1 border-t px-4 py-3 text-[0.8125rem] text-muted">
        <p>{t('breakdown.twoTotals')}</p>
        {weighted && <p>{t('breakdown.shares')}</p>}
        {scale.length > 0 && (
          <p>{t('breakdown.scale', { list: scale.map((one) => t('breakdown.boundary', { ...one })).join(' · ') })}</p>
        )}
      </div>
    </Card>
  )
}
