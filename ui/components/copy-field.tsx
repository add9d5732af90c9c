'use client'

import { useId, useRef, useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Button } from './button'

export function CopyField({ label, value }: { label: string; value: string }): ReactNode {
  const t = useTranslations('common')
  const id = useId()
  const input = useRef<HTMLInputElement>(null)
  const [copied, setCopied] = useState<string>()

  async function copy(): Promise<void> {
    input.current?.select()
    try {
      await navigator.clipboard.writeText(value)
      setCopied(value)
    } catch {
      // The clipboard's API needs HTTPS.
      if (document.execCommand('copy')) setCopied(value)
    }
  }

  return (
    <div className="flex flex-col gap-1.5">
      <label htmlFor={id} className="text-sm font-medium">
        {label}
      </label>
      <div className="flex gap-2">
        <input
          ref={input}
          id={id}
          readOnly
          value={value}
          onFocus={(event) => event.target.select()}
          className="control w-full min-w-0 bg-sunken font-mono text-[0.8125rem]"
        />
        <Button icon={copied === value ? 'check' : 'copy'} onClick={copy} className="shrink-0">
          <span aria-live="polite">{t(copied === value ? 'copied' : 'copy')}</span>
        </Button>
      </div>
    </div>
  )
}
