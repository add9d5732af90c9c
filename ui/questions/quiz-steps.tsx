'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { ItemScore } from '@/server/grades/scores/score'
import { toneClasses } from '@/ui/components/badge'
import { ButtonLink } from '@/ui/components/button'
import { Icon } from '@/ui/components/icons'
import { Link } from '@/ui/components/link'

/** An item of the assignment, of any kind. */
export interface QuizStep {
  id: string
  title: string
  href: string
  score: ItemScore
  unsent?: boolean
}

export interface QuizPlace {
  steps: QuizStep[]
  /** The id of the one that is open. */
  current: string
  /** The assignment's page. */
  home: string
}

const looks = {
  new: { icon: undefined, look: 'bg-surface' },
  unsent: { icon: 'edit', look: toneClasses.warn },
  sent: { icon: 'send', look: toneClasses.accent },
  tried: { icon: 'half', look: toneClasses.warn },
  solved: { icon: 'check', look: toneClasses.good },
} as const

function stateOf({ score, unsent }: QuizStep): keyof typeof looks {
  if (score.counted?.verdict === 'accepted') return 'solved'
  if (unsent) return 'unsent'
  if (score.counted) return 'tried'
  return score.attempts > 0 || score.answer === 'received' ? 'sent' : 'new'
}

/** Every item by its number, with how far it has come. */
export function QuizSteps({ steps, current }: QuizPlace): ReactNode {
  const t = useTranslations('quiz.steps')
  if (steps.length < 2) return null
  return (
    <nav aria-label={t('label')}>
      <ol className="flex flex-wrap gap-1.5">
        {steps.map((step, index) => {
          const state = stateOf(step)
          const { icon, look } = looks[state]
          const name = `${index + 1}. ${step.title}${icon ? ` (${t(state)})` : ''}`
          return (
            <li key={step.id}>
              <Link
                href={step.href}
                title={name}
                aria-label={name}
                aria-current={step.id === current ? 'page' : undefined}
                className={`flex h-9 min-w-11 items-center justify-center gap-1 rounded-lg border px-2 text-sm font-medium tabular-nums hover:border-edge aria-[current]:border-accent aria-[current]:ring-1 aria-[current]:ring-accent ${look}`}
              >
                {index + 1}
                {icon && <Icon name={icon} className="text-xs" />}
              </Link>
            </li>
          )
        })}
      </ol>
    </nav>
  )
}

/** Once this one is `done`, going on is the thing to do. */
export function Onward({ steps, current, home, done }: QuizPlace & { done: boolean }): ReactNode {
  const t = useTranslations('quiz.steps')
  const position = steps.findIndex(({ id }) => id === current)
  const [previous, next] = [steps[position - 1], steps[position + 1]]
  return (
    <div className="flex flex-row-reverse flex-wrap justify-between gap-2">
      <ButtonLink variant={done ? 'primary' : 'secondary'} href={next?.href ?? home}>
        {t(next ? 'next' : 'overview')}
        <Icon name="right" />
      </ButtonLink>
      {previous && (
        <ButtonLink variant="quiet" icon="left" href={previous.href}>
          {t('previous')}
        </ButtonLink>
      )}
    </div>
  )
}
