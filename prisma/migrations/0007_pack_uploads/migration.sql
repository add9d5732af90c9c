-- CreateEnum
CREATE TYPE "PackUploadStatus" AS ENUM ('verifying', 'refused', 'verified', 'installed');

-- CreateTable
CREATE TABLE "PackUpload" (
    "id" UUID NOT NULL,
    "courseId" UUID NOT NULL,
    "origin" TEXT NOT NULL,
    "status" "PackUploadStatus" NOT NULL,
    "archive" TEXT,
    "workerId" TEXT,
    "tries" INTEGER NOT NULL DEFAULT 0,
    "slug" TEXT,
    "hash" TEXT,
    "exercises" INTEGER NOT NULL DEFAULT 0,
    "exercisesDone" INTEGER NOT NULL DEFAULT 0,
    "findingsJson" TEXT,
    "bundleJson" TEXT,
    "descriptionJson" TEXT,
    "createdAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "PackUpload_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "PackUpload_courseId_idx" ON "PackUpload"("courseId");

-- AddForeignKey
ALTER TABLE "PackUpload" ADD CONSTRAINT "PackUpload_courseId_fkey" FOREIGN KEY ("courseId") REFERENCES "Course"("id") ON DELETE CASCADE ON UPDATE CASCADE;
