'use client'

import { useState, type ComponentProps, type MouseEvent, type ReactNode } from 'react'
import { ReplaySource } from '@/ui/pictures/replay-source'
import { CommentForm } from './comment-form'

type Props = ComponentProps<typeof ReplaySource> & Pick<ComponentProps<typeof CommentForm>, 'submission' | 'action'>

/** A click on a line's number opens a comment under it. A keyboard has the line field of the form below the code. */
export function CommentableSource({ submission, action, below = {}, ...view }: Props): ReactNode {
  const [open, setOpen] = useState<number[]>([])

  function start({ target }: MouseEvent): void {
    const number = (target as Element).closest('[data-line]')
    const line = Number(number?.getAttribute('data-line'))
    if (line && !open.includes(line)) setOpen([...open, line])
  }

  const withForms = { ...below }
  for (const line of open) {
    const close = (): void => setOpen((lines) => lines.filter((other) => other !== line))
    withForms[line] = (
      <>
        {below[line]}
        <div className="mx-3 my-2 rounded-lg border p-3 text-sm">
          <CommentForm submission={submission} at={{ line, close }} action={action} />
        </div>
      </>
    )
  }
  return (
    <div
      onClick={start}
      className="**:data-line:cursor-pointer **:data-line:hover:bg-accent-soft **:data-line:hover:text-accent"
    >
      <ReplaySource {...view} below={withForms} />
    </div>
  )
}
