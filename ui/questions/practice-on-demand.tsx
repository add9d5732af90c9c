'use client'

// For a page that may show code instead, like `sheet-on-demand.tsx`.
import dynamic from 'next/dynamic'

export const PracticeSheet = dynamic(() => import('./practice-sheet').then((file) => file.PracticeSheet))
