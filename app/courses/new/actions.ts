'use server'

import { redirect } from 'next/navigation'
import { z } from 'zod'
import { action } from '@/app/_lib/action'
import { createCourse } from '@/server/people/courses/create-course'
import { paths } from '@/ui/lib/paths'

export const addCourse = action(
  z.object({ title: z.string(), slug: z.string(), timeZone: z.string() }),
  async (ctx, actor, input) => {
    const { slug } = await createCourse(ctx, actor, input)
    redirect(paths.course(slug))
  },
)
