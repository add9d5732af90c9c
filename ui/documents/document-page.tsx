'use client'

import { useCallback, useRef, useState, type ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Button, ButtonLink } from '@/ui/components/button'
import { Icon } from '@/ui/components/icons'
import { MAX_PDF_PAGES, type DocumentProblem } from './pdf'
import { PdfPage } from './pdf-page'
import { Photo } from './photo'
import { useNearbyWidth } from './use-nearby-width'

const A4 = 210 / 297
/** A page that is narrower or flatter than this is shown with margins. */
const MAX_STRETCH = 12

interface DocumentPageProps {
  course: string
  page: { fileId: string; type: string; page: number; turns: number }
  /** Laid over the page, in a box of exactly its size. */
  children?: ReactNode
}

export function fileAddress(course: string, fileId: string): string {
  return `/api/v1/courses/${course}/files/${fileId}`
}

function Sheet({ course, page, children }: DocumentPageProps): ReactNode {
  const t = useTranslations('documents')
  const sheet = useRef<HTMLDivElement>(null)
  const width = useNearbyWidth(sheet)
  const [shape, setShape] = useState(A4)
  const ratio = page.turns % 2 === 1 ? 1 / shape : shape
  const [drawn, setDrawn] = useState(false)
  const [problem, setProblem] = useState<DocumentProblem>()
  const onDrawn = useCallback(() => setDrawn(true), [])
  const url = fileAddress(course, page.fileId)
  const drawing = { url, turns: page.turns, onShape: setShape, onDrawn, onProblem: setProblem }

  let picture: ReactNode = null
  if (!problem && page.type === 'application/pdf') {
    // Far from the screen it gives its canvas back.
    picture = width > 0 && <PdfPage {...drawing} number={page.page} width={width} />
  } else if (!problem) {
    picture = (width > 0 || drawn) && <Photo {...drawing} alt={t('photo')} />
  }

  return (
    <div
      ref={sheet}
      data-page-state={problem ?? (drawn ? 'drawn' : 'waiting')}
      className={`relative w-full ring-1 ring-edge/40 ${problem ? 'bg-sunken' : 'bg-[#fff]'}`}
      style={{ aspectRatio: Math.min(Math.max(ratio, 1 / MAX_STRETCH), MAX_STRETCH) }}
    >
      {picture}
      {!drawn && !problem && width > 0 && (
        <Icon name="spinner" className="absolute top-1/2 left-1/2 -translate-1/2 text-xl text-edge" />
      )}
      {children && <div className="absolute inset-0">{children}</div>}
      {problem && (
        <div className="relative flex flex-col items-center gap-3 p-3 pt-[10%] text-center text-sm">
          <p role="status">{t(`problems.${problem}`, { limit: MAX_PDF_PAGES })}</p>
          <div className="flex flex-wrap justify-center gap-2">
            {problem === 'unavailable' && (
              <Button small icon="again" onClick={() => setProblem(undefined)}>
                {t('retry')}
              </Button>
            )}
            <ButtonLink small download icon="download" href={url}>
              {t('download')}
            </ButtonLink>
          </div>
        </div>
      )}
    </div>
  )
}

/** One page of a PDF, or a picture, as wide as its container. It is fetched and drawn when it comes near the screen. */
export function DocumentPage(props: DocumentPageProps): ReactNode {
  return <Sheet key={`${props.page.fileId}/${props.page.page}`} {...props} />
}
