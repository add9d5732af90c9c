'use client'

import { unstable_rethrow } from 'next/navigation'
import {
  createContext,
  use,
  useEffect,
  useRef,
  useState,
  useTransition,
  type FormEvent,
  type MouseEvent,
  type ReactNode,
} from 'react'
import { useTranslations } from 'use-intl'
import type { ActionResult, Failure, FormAction } from '@/ui/lib/result'
import { Button, type ButtonProps } from './button'
import { Dialog } from './dialog'
import { FailureNotice } from './failure-notice'
import { Notice } from './notice'
import { useSavedValues } from './use-saved-values'

const FormState = createContext<{ pending: boolean; fields: Record<string, string> }>({ pending: false, fields: {} })

export function useFieldError(name: string): string | undefined {
  return use(FormState).fields[name]
}

export interface FormProps<Data> {
  action: FormAction<Data>
  /** Sent along as hidden fields. */
  values?: Record<string, string | number>
  /** For a form that edits something: its stored values. With them, `changedFields` finds what the user changed. */
  saved?: Record<string, unknown>
  /** By field: what something other than the action has found wrong. */
  errors?: Record<string, string>
  /** Shown once the action has succeeded. A function, which only a client component can pass, gets its result. */
  success?: ReactNode | ((data: Data) => ReactNode)
  onSuccess?: (data: Data) => void
  /** Empties the fields after success. A failure always keeps what was typed. */
  reset?: boolean
  className?: string
  children: ReactNode
}

/** An error that has no field to stand under joins the form's own message. */
function withUnplacedErrors(failure: Failure, form: HTMLFormElement | null): Failure {
  const shown = (name: string): boolean =>
    !!form?.querySelector(`:is([name="${CSS.escape(name)}"], [name="${CSS.escape(name)}[]"]):not([type=hidden])`)
  const unplaced = Object.entries(failure.fields ?? {}).filter(([name]) => !shown(name))
  return {
    ...failure,
    message: [failure.message, ...unplaced.map(([name, problem]) => `${name}: ${problem}.`)].join(' '),
  }
}

/** A quick server has answered the first click of a double click by the time of the second. */
function ignoreSecondClick(event: MouseEvent): void {
  if (event.detail > 1 && (event.target as Element).closest('[type=submit]')) event.preventDefault()
}

export function Form<Data>(props: FormProps<Data>): ReactNode {
  const { action, values = {}, success, onSuccess, reset, className = 'flex flex-col gap-4', children } = props
  const t = useTranslations()
  const form = useRef<HTMLFormElement>(null)
  const [result, setResult] = useState<ActionResult<Data>>()
  const [question, setQuestion] = useState<Failure['preview'] & { input: FormData }>()
  const [pending, startTransition] = useTransition()
  // `pending` would be a render too late for a second press.
  const sending = useRef(false)
  const saved = useSavedValues(props.saved)

  useEffect(() => {
    if (result?.ok === false) form.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus()
  }, [result])

  useEffect(() => {
    const lostFocus = saved.generation > 0 && document.activeElement === document.body
    if (lostFocus) form.current?.querySelector<HTMLElement>('[type=submit]')?.focus({ preventScroll: true })
  }, [saved.generation])

  function send(input: FormData): void {
    if (sending.current) return
    sending.current = true
    setResult(undefined)
    startTransition(async () => {
      try {
        const answer = await action(input)
        if (!answer.ok && answer.preview) return setQuestion({ ...answer.preview, input })
        setQuestion(undefined)
        setResult(answer.ok ? answer : withUnplacedErrors(answer, form.current))
        if (!answer.ok) return answer.theirs && saved.accept(answer.theirs)
        // In the transition, so that it takes effect together with the page's new values.
        startTransition(saved.follow)
        if (reset) form.current?.reset()
        onSuccess?.(answer.data)
      } catch (error) {
        unstable_rethrow(error)
        setQuestion(undefined)
        setResult({ ok: false, code: 'offline', message: t('errors.offline') })
      } finally {
        sending.current = false
      }
    })
  }

  // Left to itself, React would empty the form after any answer, and replace the page when the network fails.
  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault()
    event.stopPropagation()
    if (!pending) send(new FormData(event.currentTarget, (event.nativeEvent as SubmitEvent).submitter))
  }

  function confirm({ input, token }: NonNullable<typeof question>): void {
    input.set('confirmed', token)
    send(input)
  }

  const failure = result?.ok === false ? result : undefined
  return (
    // `action` serves a form that is sent before the page's scripts have loaded.
    <form
      ref={form}
      action={action as unknown as () => void}
      onSubmit={submit}
      onClickCapture={ignoreSecondClick}
      onChange={saved.edited}
      // After Back or a reload, a browser would put old values into fields that started from newer ones.
      autoComplete={saved.values && 'off'}
      className={className}
    >
      {Object.entries(values).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      {saved.values && <input type="hidden" name="saved" value={JSON.stringify(saved.values)} />}
      <FormState key={saved.generation} value={{ pending, fields: props.errors ?? failure?.fields ?? {} }}>
        {children}
      </FormState>
      {failure && <FailureNotice failure={failure} />}
      {result?.ok &&
        (typeof success === 'function' ? success(result.data) : success && <Notice tone="good">{success}</Notice>)}
      {question && (
        <Dialog medium title={t('common.previewTitle')} onClose={() => setQuestion(undefined)}>
          <div className="flex flex-col gap-4">
            {question.content}
            <div className="flex justify-end gap-2">
              <Button onClick={() => setQuestion(undefined)}>{t('common.cancel')}</Button>
              <Button variant="primary" pending={pending} onClick={() => confirm(question)}>
                {t('common.confirmChange')}
              </Button>
            </div>
          </div>
        </Dialog>
      )}
    </form>
  )
}

export function SubmitButton({ className = 'self-start', ...props }: ButtonProps): ReactNode {
  return <Button type="submit" variant="primary" pending={use(FormState).pending} className={className} {...props} />
}
