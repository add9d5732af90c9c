import type { ComponentProps, ReactNode } from 'react'
import { Icon, type IconName } from './icons'
import { Link } from './link'

const variants = {
  primary: 'border-transparent bg-accent text-on-accent hover:bg-accent/90',
  secondary: 'border-edge/50 bg-surface text-ink hover:bg-sunken',
  quiet: 'border-transparent text-muted hover:bg-sunken hover:text-ink',
  danger: 'border-bad/50 bg-surface text-bad hover:bg-bad-soft',
}

export interface ButtonLook {
  variant?: keyof typeof variants
  small?: boolean
  icon?: IconName
}

export function buttonClass({ variant = 'secondary', small }: ButtonLook = {}): string {
  const size = small ? 'min-h-7 min-w-7 px-2 text-[0.8125rem]' : 'min-h-9 min-w-9 px-3.5 text-sm'
  return `inline-flex items-center justify-center gap-1.5 rounded-lg border font-medium transition-colors disabled:opacity-50 aria-disabled:cursor-default aria-disabled:opacity-60 ${size} ${variants[variant]}`
}

export type ButtonProps = ComponentProps<'button'> & ButtonLook & { pending?: boolean }

/** While pending it ignores clicks but is not `disabled`, which would throw the keyboard's focus away. */
export function Button({ variant, small, icon, pending, className = '', children, ...props }: ButtonProps): ReactNode {
  return (
    <button
      type="button"
      aria-disabled={pending || undefined}
      className={`${buttonClass({ variant, small })} ${className}`}
      {...props}
      onClick={pending ? undefined : props.onClick}
    >
      {pending ? <Icon name="spinner" /> : icon && <Icon name={icon} />}
      {children}
    </button>
  )
}

type ButtonLinkProps = ButtonLook & { href: string; download?: boolean; current?: boolean; children: ReactNode }

export function ButtonLink({ href, download, current, children, ...look }: ButtonLinkProps): ReactNode {
  const Anchor = download ? 'a' : Link
  return (
    <Anchor href={href} download={download} aria-current={current ? 'page' : undefined} className={buttonClass(look)}>
      {look.icon && <Icon name={look.icon} />}
      {children}
    </Anchor>
  )
}
