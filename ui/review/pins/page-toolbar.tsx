'use client'

import type { ReactNode } from 'react'
import { useTranslations } from 'use-intl'
import { Button, ButtonLink } from '@/ui/components/button'
import { Icon } from '@/ui/components/icons'

/** Of the column's width. */
const ZOOMS = [0.5, 0.75, 1, 1.5, 2, 3]

interface PageToolbarProps {
  /** From 0. */
  current: number
  count: number
  zoom: number
  /** Of the file that the current page is from. */
  fileHref: string
  /** Whether the page listens to the marking keys. */
  withKeys: boolean
  goTo(index: number): void
  setZoom(zoom: number): void
  turn(): void
  children: ReactNode
}

export function PageToolbar(props: PageToolbarProps): ReactNode {
  const { current, count, zoom, fileHref, withKeys, goTo, setZoom, turn, children } = props
  const t = useTranslations('marking.pages')
  const [smaller, larger] = [ZOOMS.findLast((step) => step < zoom), ZOOMS.find((step) => step > zoom)]

  /** Never `disabled`, which would throw the keyboard's focus away at the last page. */
  function tool(label: string, key: string, press: (() => void) | false, content: ReactNode): ReactNode {
    return (
      <Button
        small
        variant="quiet"
        aria-label={label}
        title={withKeys ? `${label} (${key})` : label}
        aria-keyshortcuts={withKeys ? key : undefined}
        aria-disabled={!press}
        onClick={press || undefined}
      >
        {content}
      </Button>
    )
  }

  return (
    <div
      role="group"
      aria-label={t('tools')}
      className="sticky top-0 z-10 -mx-4 flex flex-wrap items-center gap-x-2 gap-y-1 border-y bg-surface px-3 py-1.5 text-[0.8125rem]"
    >
      <div className="flex items-center">
        {tool(
          t('previous'),
          'K',
          current > 0 && (() => goTo(current - 1)),
          <Icon name="down" className="rotate-180" />,
        )}
        {tool(t('next'), 'J', current < count - 1 && (() => goTo(current + 1)), <Icon name="down" />)}
        <span aria-live="polite" className="ml-1 tabular-nums">
          {t('position', { page: current + 1, count })}
        </span>
      </div>
      <div className="flex items-center">
        {tool(t('zoomOut'), '-', !!smaller && (() => setZoom(smaller)), <Icon name="dash" />)}
        {tool(t('fit', { zoom }), '0', () => setZoom(1), t('zoom', { zoom }))}
        {tool(t('zoomIn'), '+', !!larger && (() => setZoom(larger)), <Icon name="plus" />)}
        {tool(t('turn'), 'T', turn, <Icon name="again" className="-scale-x-100" />)}
        <ButtonLink small download variant="quiet" icon="download" href={fileHref}>
          <span className="sr-only">{t('download')}</span>
        </ButtonLink>
      </div>
      {children}
    </div>
  )
}
