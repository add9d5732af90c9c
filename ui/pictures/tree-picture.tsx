import { useEffect, useMemo, useRef, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import type { TreeNode, TreeView } from '@/grader/picture'
import { wrongParentText } from '@/grader/picture-text'
import { reveal } from '@/ui/components/scroll'
import { useWords } from '@/ui/i18n/report-words'
import { arcBetween, layOutTree, NODE_HEIGHT } from './tree-layout'

/** Below this scale the keys cannot be read, so a wider tree scrolls. */
const MIN_SCALE = 0.75

export function TreePicture({ view }: { view: TreeView }): ReactNode {
  const t = useTranslations('pictures')
  const words = useWords()
  const box = useRef<HTMLDivElement>(null)
  // A wide tree may have nothing in its upper left corner. Of the root and the marked nodes, the last one wins.
  useEffect(() => {
    for (const mark of ['', '[data-tone=active]', '[data-tone=bad]']) reveal(box.current, `.picture-node${mark}`, 0)
  }, [view])
  if (view.nodes.length === 0) return <p className="py-6 text-center text-sm text-muted italic">{t('empty')}</p>
  return (
    <div
      ref={box}
      role="group"
      aria-label={words(view.title)}
      tabIndex={0}
      className="relative overflow-x-auto -outline-offset-2"
    >
      <Drawing view={view} />
      <ul className="sr-only">
        {view.isSubtree && <li>{t('tree.above')}</li>}
        <SpokenNode nodes={view.nodes} index={0} />
      </ul>
    </div>
  )
}

function Drawing({ view: { nodes, isSubtree } }: { view: TreeView }): ReactNode {
  const { placed, width, height } = useMemo(() => layOutTree(nodes), [nodes])
  return (
    <svg
      aria-hidden
      viewBox={`0 0 ${width} ${height}`}
      width={width * 1.1}
      style={{ minWidth: width * MIN_SCALE }}
      className="mx-auto max-w-full font-mono"
    >
      {isSubtree && (
        <g data-tone="muted" className="tone picture-edge">
          <path d={`M${placed[0].x},0 V${placed[0].y}`} strokeDasharray="2 3" />
        </g>
      )}
      {nodes.flatMap(({ children }, from) =>
        children.map(
          (to) =>
            to !== null && (
              <g key={to} data-tone={nodes[to].isRepeat ? 'bad' : undefined} className="tone picture-edge">
                <path d={`M${placed[from].x},${placed[from].y} L${placed[to].x},${placed[to].y}`} />
              </g>
            ),
        ),
      )}
      {nodes.map(({ wrongParent }, index) => {
        const target = placed[wrongParent?.node ?? -1]
        const arc = target && arcBetween(placed[index], target, placed)
        if (!arc) return null
        return (
          <g key={index} data-tone="bad" className="tone picture-edge">
            <path d={arc.path} />
            <polygon points="0,0 -9,-4.5 -9,4.5" transform={arc.tip} />
          </g>
        )
      })}
      {nodes.map(({ label, tone, isRepeat, wrongParent }, index) => {
        const { x, y, width, text } = placed[index]
        return (
          <g key={index} data-tone={tone} transform={`translate(${x},${y})`} className="tone picture-node">
            <title>{label}</title>
            <rect
              x={-width / 2}
              y={-NODE_HEIGHT / 2}
              width={width}
              height={NODE_HEIGHT}
              rx={NODE_HEIGHT / 2}
              strokeDasharray={isRepeat ? '4 3' : undefined}
            />
            <text textAnchor="middle" dominantBaseline="central" fontSize={11.5} strokeWidth={0}>
              {text}
            </text>
            {wrongParent && (
              <text y={NODE_HEIGHT / 2 + 12} textAnchor="middle" fontSize={10} className="picture-caption">
                {wrongParentText(wrongParent)}
              </text>
            )}
          </g>
        )
      })}
    </svg>
  )
}

/** The tree as nested lists, for a screen reader. */
function SpokenNode({ nodes, index, side }: { nodes: TreeNode[]; index: number; side?: string }): ReactNode {
  const t = useTranslations('pictures')
  const { label, tone, children, isRepeat, wrongParent } = nodes[index]
  const facts = [
    side ? `${side}: ${label}` : label,
    isRepeat && t('tree.repeat'),
    wrongParent &&
      (wrongParent.label === null ? t('tree.noParent') : t('tree.wrongParent', { key: wrongParent.label })),
    tone && tone !== 'muted' && t(`tones.${tone}`),
  ]
  const sideOf = (place: number): string | undefined =>
    children.length === 2 ? t(place === 0 ? 'tree.left' : 'tree.right') : undefined
  return (
    <li>
      {facts.filter(Boolean).join(', ')}
      {children.length > 0 && (
        <ul>
          {children.map(
            (child, place) =>
              child !== null && <SpokenNode key={child} nodes={nodes} index={child} side={sideOf(place)} />,
          )}
        </ul>
      )}
    </li>
  )
}
