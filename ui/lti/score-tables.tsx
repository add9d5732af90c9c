import type { ReactNode } from 'react'
import type { LinkStatus, ScoreState } from '@/server/campus/lti/course-status'
import { Badge } from '@/ui/components/badge'
import { Card } from '@/ui/components/card'
import { Table } from '@/ui/components/table'
import { getTranslations } from '@/ui/i18n/translate'

const states: ScoreState[] = ['arrived', 'waiting', 'failed', 'held', 'unconnected']
const SHOWN = 200

type Props = Pick<LinkStatus, 'assignments'>

export async function ScoreCounts({ assignments }: Props): Promise<ReactNode> {
  const t = await getTranslations('lti.status')
  return (
    <Table label={t('scores')} columns={[t('assignment'), ...states.map((state) => t(`states.${state}`))]}>
      {assignments.map(({ slug, title, students }) => (
        <tr key={slug}>
          <th scope="row">{title}</th>
          {states.map((state) => {
            const count = students.filter((student) => student.state === state).length
            const look = count === 0 ? 'text-muted' : state === 'failed' ? 'font-semibold text-bad' : 'font-semibold'
            return (
              <td key={state} className={`tabular-nums ${look}`}>
                {count}
              </td>
            )
          })}
        </tr>
      ))}
    </Table>
  )
}

export async function MissingScores({ assignments }: Props): Promise<ReactNode> {
  const t = await getTranslations('lti.status')
  const missing = (['failed', 'unconnected', 'waiting'] as const).flatMap((state) =>
    assignments.flatMap(({ students, ...assignment }) =>
      students.filter((student) => student.state === state).map((student) => ({ ...student, assignment })),
    ),
  )
  if (missing.length === 0) return null
  return (
    <Card
      flush
      title={t('missing')}
      description={missing.length > SHOWN && t('first', { shown: SHOWN, count: missing.length })}
    >
      <Table label={t('missing')} columns={[t('student'), t('assignment'), t('state'), t('reason')]}>
        {missing.slice(0, SHOWN).map(({ userId, name, state, problem, assignment }) => (
          <tr key={`${assignment.slug} ${userId}`}>
            <th scope="row">{name}</th>
            <td>{assignment.title}</td>
            <td>
              <Badge tone={state === 'failed' ? 'bad' : 'neutral'}>{t(`states.${state}`)}</Badge>
            </td>
            <td>
              {problem ?? t(state === 'unconnected' ? 'mustLaunch' : assignment.hasColumn ? 'queued' : 'noColumn')}
            </td>
          </tr>
        ))}
      </Table>
    </Card>
  )
}
