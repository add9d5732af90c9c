'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { RowProblem } from '@/server/people/rosters/problems'
import { Card } from '@/ui/components/card'
import { LongTable } from './long-table'

export function Problems({ problems }: { problems: RowProblem[] }): ReactNode {
  const t = useTranslations('people.import')
  const title = t('problemsTitle', { count: problems.length })
  const needsMending = problems.some(({ code }) => code !== 'not-enrolled')
  return (
    <Card
      flush
      title={<span className={needsMending ? 'text-bad' : ''}>{title}</span>}
      description={needsMending && t('problemsText')}
    >
      <LongTable label={title} columns={[t('row'), t('problem')]} rows={problems}>
        {({ row, code, value, other }) => (
          <>
            <th scope="row" className="w-16">
              {row}
            </th>
            <td>{t(`problems.${code}`, { value, other: `${other}` })}</td>
          </>
        )}
      </LongTable>
    </Card>
  )
}
