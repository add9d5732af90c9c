import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Step } from '@/grader/picture'
import { useWords } from '@/ui/i18n/report-words'

export function StepText({ step }: { step: Step }): ReactNode {
  const t = useTranslations('pictures.replay')
  const words = useWords()
  // A call that crashed or was stopped has no result either.
  const ending = step.result === undefined ? 'ends' : 'returns'
  return (
    <>
      {words(step.text)}
      <span className="font-normal">
        {step.kind === 'return' && <span className="font-sans italic"> {t(ending)}</span>}
        {step.result !== undefined && `${step.kind === 'return' ? '' : ' →'} ${step.result}`}
      </span>
    </>
  )
}

export function StepLine({ step: { line, file } }: { step: Step }): ReactNode {
  const t = useTranslations('pictures.replay')
  if (line === undefined) return null
  return (
    <span className="font-sans text-xs text-muted tabular-nums">
      {file} {t('line', { line })}
    </span>
  )
}
