import type { ReactNode } from 'react'
import type { Side } from '@/server/grades/similarity/get-pair'
import type { Passage } from '@/server/grades/similarity/passages'
import { CodeLine, LineNumber } from '@/ui/components/source-view'
import { getTranslations } from '@/ui/i18n/translate'
import { highlight } from '@/ui/lib/highlight'

const looks = {
  rare: 'border-accent bg-accent-soft',
  common: 'border-dotted border-edge bg-sunken',
  none: 'border-transparent',
}

interface MarkedSourceProps {
  side: 'left' | 'right'
  code: Side
  passages: Passage[]
}

/** Each passage starts with its number, which leads to the same passage on the other side. */
export async function MarkedSource({ side, code, passages }: MarkedSourceProps): Promise<ReactNode> {
  const t = await getTranslations('similarity.pair')
  const other = side === 'left' ? 'right' : 'left'
  const kinds = new Map<number, keyof typeof looks>()
  const starts = new Map<number, ReactNode[]>()
  for (const [index, { [side]: lines, common }] of passages.entries()) {
    for (const line of lines) if (kinds.get(line) !== 'rare') kinds.set(line, common ? 'common' : 'rare')
    const number = index + 1
    const label = (
      <a
        key={number}
        id={`${side}-${number}`}
        href={`#${other}-${number}`}
        className="link scroll-mt-24 py-1 target:font-bold"
      >
        {t(common ? 'commonPassage' : 'passage', { number, from: lines[0], to: lines.at(-1)! })}
      </a>
    )
    starts.set(lines[0], [...(starts.get(lines[0]) ?? []), label])
  }
  return (
    <div className="py-3 text-[0.8125rem] leading-relaxed">
      {highlight(code.source, code.language).map((tokens, index) => (
        <div key={index} className={`border-l-4 ${looks[kinds.get(index + 1) ?? 'none']}`}>
          {starts.has(index + 1) && <p className="flex flex-wrap gap-x-3 pl-11 text-xs">{starts.get(index + 1)}</p>}
          <div className="flex font-mono">
            <LineNumber line={index + 1} />
            <CodeLine tokens={tokens} />
          </div>
        </div>
      ))}
    </div>
  )
}
