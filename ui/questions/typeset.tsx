import { useEffect, useState, type ReactNode } from 'react'
import type { Message } from '@/grader/message'
import { useWords } from '@/ui/i18n/report-words'

/** Undefined until the module has come, and for good if it cannot be fetched. */
function useModule<Module>(load: () => Promise<Module>): Module | undefined {
  const [loaded, setLoaded] = useState<{ module: Module }>()
  useEffect(() => {
    load().then(
      (module) => setLoaded({ module }),
      () => {},
    )
  }, [load])
  return loaded?.module
}

const loadKatex = () => import('katex')
const loadRenderer = () => import('./render-question')

/** Loaded with the field, so that the first keystroke is typeset at once. */
export function useTypesetter(): ((latex: string) => string) | undefined {
  const katex = useModule(loadKatex)?.default
  return katex && ((latex) => katex.renderToString(`\\displaystyle ${latex}`, { throwOnError: false, strict: false }))
}

function AuthorsText({ text }: { text: string }): ReactNode {
  const renderer = useModule(loadRenderer)
  if (!renderer) return text
  return <span className="relative" dangerouslySetInnerHTML={{ __html: renderer.renderPhrase(text) }} />
}

/** An author's message is Markdown. The platform's own quote what was typed, and are plain. */
export function Said({ message }: { message: Message }): ReactNode {
  const text = useWords()(message)
  const isPlain = /^(question|formula)\./.test(message.key) || !/[$*`_\\]/.test(text)
  return isPlain ? text : <AuthorsText text={text} />
}
