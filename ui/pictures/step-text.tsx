import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { Step } from '@/grader/picture'
import { useWords } from '@/ui/i18n/report-words'

export function StepText({ step }: { step: Step }): ReactNode {
  const t = useTranslations('pictures.replay')
  const words = useWords()
  return (
    <>
      {words(step.text)}
      <span className="font-normal">
        {step.kind === 'return' && <span className="font-sans italic"> {t('returns')}</span>}
        {step.result !== undefined && `${step.kind === 'return' ? '' : ' →'} ${step.result}`}
      </span>
    </>
  )
}
