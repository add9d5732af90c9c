import type { ReactNode } from 'react'
import type { Difficulty } from '@/grader/pack'
import type { Statistics } from '@/server/grades/dashboards/get-statistics'
import { Badge } from '@/ui/components/badge'
import { Card } from '@/ui/components/card'
import { Link } from '@/ui/components/link'
import { Table } from '@/ui/components/table'
import { getLocalizer, getTranslations } from '@/ui/i18n/translate'
import type { View } from './view'

const tones = { easy: 'good', medium: 'warn', hard: 'bad' } as const

export async function DifficultyBadge({ level }: { level: Difficulty }): Promise<ReactNode> {
  const t = await getTranslations('common.difficulties')
  return <Badge tone={tones[level]}>{t(level)}</Badge>
}

export async function DifficultyTable(props: {
  view: View
  questions: Statistics['questions']
  description: string
}): Promise<ReactNode> {
  const t = await getTranslations('dashboard')
  const localize = await getLocalizer()
  const columns = ['question', 'students', 'answered', 'right', 'solved', 'mean'].map((key) => t(`difficulty.${key}`))
  return (
    <Card flush title={t('difficulty.title')} description={props.description}>
      <Table label={t('difficulty.title')} columns={columns}>
        {props.questions.map(({ id, title, students, solved, measured }) => (
          <tr key={id}>
            <th scope="row" className="min-w-48">
              <Link href={props.view.href('/mistakes', { exercise: id })}>{localize(title)}</Link>
            </th>
            {[students, measured?.answered ?? 0, measured?.right ?? 0, solved].map((value, column) => (
              <td key={column}>{t('statistics.number', { value })}</td>
            ))}
            <td className="whitespace-nowrap">
              {measured ? (
                <>
                  <span className="inline-block min-w-12">
                    {t('statistics.percent', { percent: measured.percent })}
                  </span>
                  <DifficultyBadge level={measured.level} />
                </>
              ) : (
                '–'
              )}
            </td>
          </tr>
        ))}
      </Table>
    </Card>
  )
}
