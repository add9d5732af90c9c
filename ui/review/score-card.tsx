import type { ReactNode } from 'react'
import type { ItemScore } from '@/server/grades/scores/score'
import { Card } from '@/ui/components/card'
import { Points } from '@/ui/components/score'
import { ScoreExplanation } from '@/ui/components/score-explanation'
import { getTranslations } from '@/ui/i18n/translate'

export async function ScoreCard({ score, children }: { score: ItemScore; children?: ReactNode }): Promise<ReactNode> {
  const t = await getTranslations('review')
  return (
    <Card
      title={t('score')}
      actions={
        !score.held && (
          <span data-testid="score" className="font-serif text-lg font-semibold">
            <Points score={score} />
          </span>
        )
      }
    >
      <div className="-mt-2 text-sm wrap-anywhere text-muted">
        <ScoreExplanation score={score} />
      </div>
      {children && <div className="flex flex-wrap items-center gap-2 text-sm">{children}</div>}
    </Card>
  )
}
