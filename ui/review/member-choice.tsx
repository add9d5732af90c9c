import type { ReactNode } from 'react'
import type { ExerciseRef } from '@/server/coursework/assignments/find-assignment'
import type { Marking } from '@/server/grades/review/get-marking'
import { ButtonLink } from '@/ui/components/button'
import { Card } from '@/ui/components/card'
import { getTranslations } from '@/ui/i18n/translate'
import { reviewPaths } from './places'

interface Props {
  place: ExerciseRef
  team: Marking['team']
  chosenId: string
}

/** Which member of a team the score below is of. */
export async function MemberChoice({ place, team, chosenId }: Props): Promise<ReactNode> {
  if (team.length === 0) return null
  const t = await getTranslations('teams.marking')
  return (
    <Card title={t('title')} description={t('text')}>
      <div className="flex flex-wrap gap-2">
        {team.map(({ id, name }) => (
          <ButtonLink
            key={id}
            small
            href={reviewPaths.marking(place, id)}
            variant={id === chosenId ? 'primary' : 'secondary'}
            current={id === chosenId}
          >
            {name}
          </ButtonLink>
        ))}
      </div>
    </Card>
  )
}
