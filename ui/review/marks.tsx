import type { ReactNode } from 'react'
import type { Feedback } from '@/server/grades/review/get-feedback'
import { Card } from '@/ui/components/card'
import { Markdown } from '@/ui/components/markdown'
import { Points } from '@/ui/components/score'
import { Time } from '@/ui/components/time'
import { getTranslations } from '@/ui/i18n/translate'

export async function Marks({ feedback: { review, rubric } }: { feedback: Feedback }): Promise<ReactNode> {
  const t = await getTranslations('review')
  if (!review || rubric.length === 0) return null
  const given = new Map(review.marks.map(({ id, points }) => [id, points]))
  return (
    <Card
      title={t('marks.title')}
      description={
        <>
          {review.reviewer ?? t('comments.staff')} · <Time value={review.updatedAt} />
        </>
      }
    >
      <ul className="-my-2 divide-y text-sm">
        {rubric.map(({ id, title, points }) => (
          <li key={id} className="flex justify-between gap-4 py-2">
            <span className="min-w-0">{title}</span>
            <Points score={{ points: Math.min(points, given.get(id) ?? 0), maxPoints: points }} />
          </li>
        ))}
      </ul>
      {review.remark && (
        <div className="rounded-lg border-l-2 border-accent bg-accent-soft px-3 py-2">
          <Markdown>{review.remark}</Markdown>
        </div>
      )}
    </Card>
  )
}
