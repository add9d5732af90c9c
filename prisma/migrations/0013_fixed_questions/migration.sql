-- AlterTable
ALTER TABLE "Pack" ADD COLUMN     "courseId" UUID;

-- CreateIndex
CREATE UNIQUE INDEX "Pack_courseId_slug_key" ON "Pack"("courseId", "slug");

-- AddForeignKey
ALTER TABLE "Pack" ADD CONSTRAINT "Pack_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course"("id") ON DELETE CASCADE ON UPDATE CASCADE;
