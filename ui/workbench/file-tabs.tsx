import { useEffect, useRef, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { LanguageDescription, SourceFile } from '@/grader/pack'
import { reveal } from '@/ui/components/scroll'
import { SourceView } from '@/ui/components/source-view'
import { Tabs } from '@/ui/components/tabs'
import { useHighlight } from '@/ui/lib/use-highlight'
import { linesOf, type ReplayMarker } from '@/ui/pictures/linked-replays'

/** The tab of the student's own code. No provided file has this name, since it lacks an extension. */
export const OWN_FILE = 'own'

interface FileTabsProps {
  language: LanguageDescription
  selected: string
  marker?: ReplayMarker
  onSelect: (file: string) => void
  /** The editor. */
  children: ReactNode
}

function ProvidedFile({
  file,
  language,
  marker,
}: {
  file: SourceFile
  language: string
  marker?: ReplayMarker
}): ReactNode {
  const box = useRef<HTMLDivElement>(null)
  useEffect(() => reveal(box.current!.parentElement, '[aria-current]'), [marker])
  return (
    <div ref={box}>
      <SourceView
        lines={useHighlight(file.content.trimEnd(), language)}
        replay={marker && linesOf(marker, file.name)}
      />
    </div>
  )
}

/** The editor, and a read-only tab for each provided file. */
export function FileTabs({ language, selected, marker, onSelect, children }: FileTabsProps): ReactNode {
  const t = useTranslations('workbench.fileTabs')
  const provided = (language.provided ?? []).map(({ name, content }) => ({
    id: name,
    label: (
      <>
        <span className="font-mono">{name}</span>{' '}
        <span className="text-xs font-normal text-muted">{t('readOnly')}</span>
      </>
    ),
    // Only when it is opened, or every visit would fetch the grammars.
    content: name === selected && <ProvidedFile file={{ name, content }} language={language.id} marker={marker} />,
  }))
  const current = provided.some(({ id }) => id === selected) ? selected : OWN_FILE
  return (
    <Tabs
      label={t('label')}
      tabs={[{ id: OWN_FILE, label: t('own'), content: children }, ...provided]}
      selected={current}
      onSelect={onSelect}
      className="flex min-h-0 flex-1 flex-col *:first:*:py-1.5"
      panelClassName={current === OWN_FILE ? 'flex min-h-0 flex-1 flex-col' : 'min-h-0 flex-1 basis-0 overflow-y-auto'}
    />
  )
}
