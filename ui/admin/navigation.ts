/** The administrator's tabs. `label` is a message's key. */
export const adminNavigation: { href: string; label: string }[] = [
  { href: '/admin/packs', label: 'packs.title' },
  { href: '/admin/queue', label: 'queue.title' },
  { href: '/admin/users', label: 'users.title' },
  { href: '/admin/sign-on', label: 'signOn.title' },
  { href: '/admin/lti', label: 'lti.admin.title' },
  { href: '/admin/audit', label: 'audit.title' },
]
