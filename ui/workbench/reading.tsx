import type { ReactNode } from 'react'
import { Markdown } from '@/ui/components/markdown'
import { getTranslations } from '@/ui/i18n/translate'
import { sectionsOf } from '@/ui/lib/markdown/render'

interface ReadingProps {
  source: string
  lang?: string
  attachmentHref: string
}

/** A pack's reading, without its title and with a table of contents. */
export async function Reading({ source, lang, attachmentHref }: ReadingProps): Promise<ReactNode> {
  const t = await getTranslations('workbench')
  const text = source.replace(/^\s*# .*/, '')
  const sections = sectionsOf(text)
  return (
    <div className="relative">
      {sections.length > 1 && (
        <nav aria-label={t('contents')} className="mb-6 xl:absolute xl:inset-y-0 xl:left-full xl:ml-8 xl:w-56">
          <ol lang={lang} className="sticky top-6 max-h-[90dvh] overflow-y-auto border-l text-sm">
            {sections.map(({ id, html }, index) => (
              <li key={index}>
                <a
                  href={`#${id}`}
                  className="block py-1 pl-3 text-muted -outline-offset-2 hover:text-accent"
                  dangerouslySetInnerHTML={{ __html: html }}
                />
              </li>
            ))}
          </ol>
        </nav>
      )}
      <Markdown lang={lang} attachments={{ folder: '', href: attachmentHref }}>
        {text}
      </Markdown>
    </div>
  )
}
