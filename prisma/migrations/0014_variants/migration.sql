-- AlterTable
ALTER TABLE "Assignment" ADD COLUMN     "drawCount" INTEGER,
ADD COLUMN     "practice" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "ExamStart" ADD COLUMN     "collectedAt" TIMESTAMPTZ(3);

-- CreateTable
CREATE TABLE "Draw" (
    "assignmentId" UUID NOT NULL,
    "userId" UUID NOT NULL,
    "questions" TEXT[],

    CONSTRAINT "Draw_pkey" PRIMARY KEY ("assignmentId","userId")
);

-- CreateTable
CREATE TABLE "Variant" (
    "itemId" UUID NOT NULL,
    "seed" TEXT NOT NULL,
    "paramsJson" TEXT NOT NULL,
    "packVersionId" UUID NOT NULL,
    "unfitVersionId" UUID,

    CONSTRAINT "Variant_pkey" PRIMARY KEY ("itemId","seed")
);

-- CreateIndex
CREATE INDEX "Draw_userId_idx" ON "Draw"("userId");

-- AddForeignKey
ALTER TABLE "Draw" ADD CONSTRAINT "Draw_assignmentId_fkey" FOREIGN KEY ("assignmentId") REFERENCES "Assignment"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Draw" ADD CONSTRAINT "Draw_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Variant" ADD CONSTRAINT "Variant_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES "AssignmentItem"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Variant" ADD CONSTRAINT "Variant_packVersionId_fkey" FOREIGN KEY ("packVersionId") REFERENCES "PackVersion"("id") ON DELETE CASCADE ON UPDATE CASCADE;
