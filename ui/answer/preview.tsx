import { useDeferredValue, useEffect, useMemo, useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { MarkdownOptions } from '@/ui/lib/markdown/render'

type Render = (source: string, options: MarkdownOptions) => string

/** Typesets in the browser, as the markers' page will on the server. KaTeX is fetched only once there is text. */
export function Typeset({ text, fallback }: { text: string; fallback: ReactNode }): ReactNode {
  const explain = useTranslations('common.unrendered')
  const [render, setRender] = useState<Render>()
  const shown = useDeferredValue(text)
  useEffect(() => {
    if (render || !shown) return
    // Without a connection there is no preview, and writing goes on.
    import('../lib/markdown/render').then(
      ({ renderMarkdown }) => setRender(() => renderMarkdown),
      () => {},
    )
  }, [render, shown])
  const html = useMemo(() => render?.(shown, { explain }), [render, shown, explain])
  return html ? <div className="prose" dangerouslySetInnerHTML={{ __html: html }} /> : fallback
}

export function Preview({ text, className }: { text: string; className: string }): ReactNode {
  const t = useTranslations('answer')
  return (
    <section aria-label={t('preview')} className={`flex min-w-0 flex-col gap-1.5 ${className}`}>
      <h3 className="text-sm font-medium">{t('preview')}</h3>
      <div className="min-h-24 flex-1 rounded-lg border bg-surface px-4 py-3">
        <Typeset text={text} fallback={<p className="text-sm text-muted">{t('previewEmpty')}</p>} />
      </div>
    </section>
  )
}
