'use client'

import type { ReactNode } from 'react'
import type { DrawingProps } from './pdf-page'

/** Fills its container, which has the shape of the picture as turned. */
export function Photo({ url, turns, alt, onShape, onDrawn, onProblem }: DrawingProps & { alt: string }): ReactNode {
  const sideways = turns % 2 === 1

  function loaded({ naturalWidth, naturalHeight }: HTMLImageElement): void {
    onShape(naturalWidth / naturalHeight)
    onDrawn()
  }

  /** An image does not tell why it failed. */
  async function failed(): Promise<void> {
    const response = await fetch(url).catch(() => null)
    void response?.body?.cancel()
    onProblem(response?.ok ? 'damaged' : 'unavailable')
  }

  return (
    <div className="absolute inset-0 overflow-hidden [container-type:size]">
      <img
        src={url}
        alt={alt}
        draggable={false}
        onLoad={(event) => loaded(event.currentTarget)}
        onError={failed}
        className="absolute top-1/2 left-1/2 max-w-none -translate-1/2 object-contain"
        style={{
          width: sideways ? '100cqh' : '100cqw',
          height: sideways ? '100cqw' : '100cqh',
          rotate: `${turns * 90}deg`,
        }}
      />
    </div>
  )
}
