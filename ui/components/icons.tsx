import type { ReactNode } from 'react'

/** Strokes on a 16 by 16 grid. */
const paths = {
  check: 'M3 8.5l3.2 3.2L13 4.5',
  cross: 'M4 4l8 8M12 4l-8 8',
  dash: 'M4 8h8',
  plus: 'M8 3v10M3 8h10',
  circle: 'M8 2.5a5.5 5.5 0 100 11 5.5 5.5 0 000-11z',
  half: 'M8 2.5a5.5 5.5 0 100 11 5.5 5.5 0 000-11zM8 2.5v11M6.5 3v10M5 3.6v8.8M3.7 5v6',
  info: 'M8 1.8a6.2 6.2 0 100 12.4A6.2 6.2 0 008 1.8zM8 7.5V11M8 5v.1',
  alert: 'M8 2.2l6.3 11.3H1.7zM8 6.5v3M8 11.5v.1',
  clock: 'M8 1.8a6.2 6.2 0 100 12.4A6.2 6.2 0 008 1.8zM8 4.5V8l2.3 1.5',
  left: 'M10 3L5 8l5 5',
  right: 'M6 3l5 5-5 5',
  down: 'M3.5 6L8 10.5 12.5 6',
  first: 'M12 3L7 8l5 5M4 3v10',
  last: 'M4 3l5 5-5 5M12 3v10',
  play: 'M4.5 2.8v10.4L13 8z',
  pause: 'M5.5 3v10M10.5 3v10',
  send: 'M14 2L7 9M14 2l-4.2 12L7 9 2 6.2z',
  again: 'M2.5 8a5.5 5.5 0 101.8-4.1L2.5 5.6M2.5 2.3v3.3h3.3',
  turn: 'M13.5 8a5.5 5.5 0 11-1.8-4.1l1.8 1.7M13.5 2.3v3.3h-3.3',
  camera: 'M2 4.8h2.6l1.2-2h4.4l1.2 2H14v8.4H2zM8 6.5a2.3 2.3 0 100 4.6 2.3 2.3 0 000-4.6z',
  copy: 'M5.5 5.5h8v8h-8zM10.5 3V2.5h-8v8H3',
  upload: 'M8 10.5v-8M4.8 5.5L8 2.3l3.2 3.2M2.5 11v2.5h11V11',
  download: 'M8 2.3v8M4.8 7.3L8 10.5l3.2-3.2M2.5 11v2.5h11V11',
  edit: 'M2.5 13.5l.7-3.2L11 2.5 13.5 5l-7.8 7.8zM9.5 4L12 6.5',
  book: 'M8 4C6.8 2.9 4.5 2.7 2 3v9.5c2.5-.3 4.8-.1 6 1 1.2-1.1 3.5-1.3 6-1V3c-2.5-.3-4.8-.1-6 1zM8 4v9.5',
  code: 'M5.5 4L1.8 8l3.7 4M10.5 4l3.7 4-3.7 4',
  list: 'M6 4h8M6 8h8M6 12h8M2.5 4h.1M2.5 8h.1M2.5 12h.1',
  flag: 'M3.5 14V2.5h9l-2 3 2 3h-9',
  sliders: 'M2.5 5h11M2.5 11h11M6 3v4M10 9v4',
  user: 'M8 2.3a2.8 2.8 0 100 5.6 2.8 2.8 0 000-5.6zM2.8 13.7c.5-2.4 2.5-3.5 5.2-3.5s4.7 1.1 5.2 3.5',
  contrast: 'M8 1.8a6.2 6.2 0 100 12.4A6.2 6.2 0 008 1.8zM8 1.8v12.4M8 6l3.5-3M8 9.5l5.5-4.5M8 13l6-5',
  rewind: 'M8 3.5L3 8l5 4.5M13.5 3.5L8.5 8l5 4.5',
  fastForward: 'M8 3.5L13 8l-5 4.5M2.5 3.5L7.5 8l-5 4.5',
  over: 'M2.2 9a6 6 0 0111.3-1.5M13.8 3.8v3.8H10M8 12.4v.2',
  overBack: 'M13.8 9A6 6 0 002.5 7.5M2.2 3.8v3.8H6M8 12.4v.2',
  out: 'M3.5 13V8a3 3 0 013-3H13M10 2l3 3-3 3',
  outBack: 'M12.5 13V8a3 3 0 00-3-3H3M6 2L3 5l3 3',
  bug: 'M5 6h6v4.5a3 3 0 01-6 0zM6 6V4.8a2 2 0 014 0V6M2 9h3M11 9h3M2.8 4.8L5 6.5M13.2 4.8L11 6.5M2.8 13.2l2.4-1.7M13.2 13.2l-2.4-1.7',
  spinner: 'M8 2a6 6 0 106 6',
}

export type IconName = keyof typeof paths

/** Decoration only: put the meaning in text beside it. */
export function Icon({ name, className = '' }: { name: IconName; className?: string }): ReactNode {
  return (
    <svg
      viewBox="0 0 16 16"
      aria-hidden
      fill="none"
      stroke="currentColor"
      strokeWidth={1.6}
      strokeLinecap="round"
      strokeLinejoin="round"
      className={`inline-block size-[1.1em] shrink-0 ${name === 'spinner' ? 'animate-spin' : ''} ${className}`}
    >
      <path d={paths[name]} />
    </svg>
  )
}
