import { useMemo, type ReactNode } from 'react'
import type { GraphView } from '@/grader/picture'
import { useWords } from '@/ui/i18n/report-words'
import { layOutGraph, shorten, type Box } from './graph-layout'

export function GraphPicture({ view }: { view: GraphView }): ReactNode {
  const words = useWords()
  const { nodes, edges, viewBox } = useMemo(() => layOutGraph(view), [view])
  return (
    <svg
      role="img"
      aria-label={words(view.title)}
      viewBox={viewBox.join(' ')}
      width={viewBox[2] * 1.1}
      className="mx-auto max-h-[26rem] max-w-full font-mono"
    >
      {edges.map((edge, index) => {
        const { tone, directed } = view.edges[index]
        return (
          edge && (
            <g key={index} data-tone={tone} className="tone picture-edge">
              <path d={edge.path} />
              {directed && (
                <polygon
                  points="0,0 -9,-4.5 -9,4.5"
                  transform={`translate(${edge.tip.at}) rotate(${edge.tip.angle})`}
                />
              )}
            </g>
          )
        )
      })}
      {view.nodes.map(({ id, label = id, tone }, index) => (
        <g key={id} data-tone={tone} className="tone picture-node">
          <Tag box={nodes[index]} radius={14} text={label} />
        </g>
      ))}
      {view.edges.map(({ label, tone }, index) => {
        const box = edges[index]?.label
        return (
          box &&
          label && (
            <g key={index} data-tone={tone} className="tone picture-edge-label">
              <Tag box={box} radius={4} text={label} />
            </g>
          )
        )
      })}
    </svg>
  )
}

function Tag({ box, radius, text }: { box: Box; radius: number; text: string }): ReactNode {
  return (
    <g transform={`translate(${box.at})`}>
      <title>{text}</title>
      <rect x={-box.width / 2} y={-box.height / 2} width={box.width} height={box.height} rx={radius} />
      <text textAnchor="middle" dominantBaseline="central" fontSize={11.5}>
        {shorten(text)}
      </text>
    </g>
  )
}
