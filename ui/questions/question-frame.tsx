import type { ReactNode } from 'react'

/** A question's page. It is tighter than the usual one, so that a phone shows the statement at once. */
export function QuestionFrame({ children }: { children: ReactNode }): ReactNode {
  return (
    <main
      id="content"
      className="question-page mx-auto flex w-full max-w-6xl flex-1 flex-col gap-4 px-4 pt-4 pb-8 sm:px-6"
    >
      {children}
    </main>
  )
}
