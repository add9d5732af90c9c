'use client'

import type { PDFPageProxy, RenderTask } from 'pdfjs-dist'
import { useEffect, useRef, useState, type ReactNode } from 'react'
import { holdPdf, problemOf, type DocumentProblem } from './pdf'

/** Within what phones allow. A page that is shown larger is stretched. */
const MAX_CANVAS_PIXELS = 8_000_000
const MAX_CANVAS_SIDE = 4096
const MAX_TEXT_LENGTH = 20_000

export interface DrawingProps {
  url: string
  /** Quarter turns, clockwise. */
  turns: number
  /** Width over height, before the turns. */
  onShape(ratio: number): void
  onDrawn(): void
  onProblem(problem: DocumentProblem): void
}

async function readText(page: PDFPageProxy): Promise<string> {
  const reader = page.streamTextContent().getReader()
  let text = ''
  while (text.length < MAX_TEXT_LENGTH) {
    const { value, done } = await reader.read()
    if (done) return text
    for (const item of value.items) text += item.hasEOL ? `${item.str}\n` : (item.str ?? '')
  }
  await reader.cancel(new Error('The page has too much text.'))
  return text.slice(0, MAX_TEXT_LENGTH)
}

/** `width` is in CSS pixels. The page's text, if it has any, is there for screen readers. */
export function PdfPage(props: DrawingProps & { number: number; width: number }): ReactNode {
  const { url, number, turns, width, onShape, onDrawn, onProblem } = props
  const holder = useRef<HTMLDivElement>(null)
  const [text, setText] = useState('')

  useEffect(() => {
    const { pdf, release } = holdPdf(url)
    let wanted = true
    let page: PDFPageProxy | undefined
    let rendering: RenderTask | undefined

    async function draw(): Promise<void> {
      page = await (await pdf).getPage(number)
      if (!wanted) return
      const rotation = (page.rotate + turns * 90) % 360
      const natural = page.getViewport({ scale: 1, rotation })
      const upright = page.getViewport({ scale: 1 })
      onShape(upright.width / upright.height)
      const scale = Math.min(
        (width * devicePixelRatio) / natural.width,
        Math.sqrt(MAX_CANVAS_PIXELS / (natural.width * natural.height)),
        MAX_CANVAS_SIDE / Math.max(natural.width, natural.height),
      )
      const viewport = page.getViewport({ scale, rotation })
      // A new canvas, so that the old picture stays until this one is ready.
      const canvas = document.createElement('canvas')
      canvas.width = Math.max(1, Math.floor(viewport.width))
      canvas.height = Math.max(1, Math.floor(viewport.height))
      canvas.className = 'size-full object-contain'
      rendering = page.render({ canvas, viewport })
      await rendering.promise
      if (!wanted) return
      holder.current?.replaceChildren(canvas)
      onDrawn()
      setText(await readText(page).catch(() => ''))
    }

    draw().catch((error) => wanted && onProblem(problemOf(error)))
    return () => {
      wanted = false
      rendering?.cancel()
      page?.cleanup()
      release()
    }
  }, [url, number, turns, width, onShape, onDrawn, onProblem])

  return (
    <>
      <div ref={holder} aria-hidden className="absolute inset-0" />
      {text && <p className="sr-only">{text}</p>}
    </>
  )
}
