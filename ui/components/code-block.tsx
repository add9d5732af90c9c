import type { ReactNode } from 'react'

/** Output, a traceback or a value: text that keeps its spacing and scrolls when it is long. */
export function CodeBlock({ label, children }: { label: string; children: string }): ReactNode {
  return (
    <pre
      role="group"
      aria-label={label}
      tabIndex={0}
      className="max-h-72 overflow-auto rounded-lg bg-sunken px-3 py-2 font-mono text-[0.8125rem] leading-relaxed"
    >
      {children}
    </pre>
  )
}
