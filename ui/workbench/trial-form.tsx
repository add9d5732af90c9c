import { useState, type FormEvent, type KeyboardEvent, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { CheckDescription } from '@/grader/pack'
import type { Json, Trial } from '@/grader/report'
import { Button } from '@/ui/components/button'
import { SelectField, TextArea } from '@/ui/components/fields'
import { Notice } from '@/ui/components/notice'
import { useWords } from '@/ui/i18n/report-words'
import { compactJson } from '@/ui/lib/json'

interface TrialFormProps {
  /** Those that have examples, and that of `start`. */
  checks: CheckDescription[]
  /** A case from a report to start from. */
  start?: Trial
  running: boolean
  onRun: (trial: Trial) => void
}

class Rounded extends Error {}

/** JSON would round a large integer without a word, and the student would run another input than they typed. */
function refuseRounding(_key: string, value: Json): Json {
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER) throw new Rounded()
  return value
}

/** Browsers word a syntax error in English and each in its own way, but most name the place. */
function placeOf(error: unknown): { line: string; column: string } | undefined {
  const found = /line (\d+) column (\d+)/.exec(String(error))
  return found ? { line: found[1], column: found[2] } : undefined
}

function runOnShortcut(event: KeyboardEvent<HTMLFormElement>): void {
  if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return
  event.preventDefault()
  if (!event.repeat) event.currentTarget.requestSubmit()
}

export function TrialForm({ checks, start, running, onRun }: TrialFormProps): ReactNode {
  const t = useTranslations('workbench.trial')
  const words = useWords()
  const [check, setCheck] = useState(checks.find(({ id }) => id === start?.check) ?? checks[0])
  const [text, setText] = useState(compactJson(start?.check === check.id ? start.input : check.examples[0]))
  const [problem, setProblem] = useState<string>()

  function choose(id: string): void {
    const chosen = checks.find((candidate) => candidate.id === id)!
    setCheck(chosen)
    setText(compactJson(id === start?.check ? start.input : chosen.examples[0]))
  }

  function run(event: FormEvent): void {
    event.preventDefault()
    try {
      const input = JSON.parse(text, refuseRounding)
      setProblem(undefined)
      onRun({ check: check.id, input, luck: start?.check === check.id ? start.luck : undefined })
    } catch (error) {
      const place = placeOf(error)
      if (error instanceof Rounded) setProblem(t('tooLarge'))
      else setProblem(place ? `${t('notJson')} ${t('lookAt', place)}` : t('notJson'))
    }
  }

  return (
    <form data-own-keys onSubmit={run} onKeyDown={runOnShortcut} className="flex max-w-3xl flex-col gap-4">
      <p className="text-sm text-muted">{t('intro')}</p>
      <SelectField
        name="check"
        label={t('check')}
        value={check.id}
        onChange={(event) => choose(event.target.value)}
        options={checks.map(({ id, title, titleKey }) => ({
          value: id,
          label: words({ key: titleKey, params: {}, text: title }),
        }))}
      />
      <TextArea
        name="input"
        label={t('input')}
        hint={t('inputHint')}
        rows={9}
        spellCheck={false}
        autoCapitalize="none"
        value={text}
        onChange={(event) => setText(event.target.value)}
        className="field-sizing-content max-h-96 min-h-24 font-mono text-[0.8125rem]"
      />
      {problem && <Notice tone="bad">{problem}</Notice>}
      <div className="flex flex-wrap items-center gap-1.5">
        <Button
          type="submit"
          variant="primary"
          icon="play"
          pending={running}
          aria-keyshortcuts="Control+Enter"
          className="mr-auto"
        >
          {t('run')}
        </Button>
        {check.examples.map((example, index) => (
          <Button key={index} small variant="quiet" onClick={() => setText(compactJson(example))}>
            {t('example', { number: index + 1 })}
          </Button>
        ))}
      </div>
    </form>
  )
}
