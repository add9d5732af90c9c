-- AlterTable
ALTER TABLE "Assignment" ADD COLUMN     "hideNames" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "Comment" ADD COLUMN     "page" INTEGER,
ADD COLUMN     "x" DOUBLE PRECISION,
ADD COLUMN     "y" DOUBLE PRECISION;

-- CreateTable
CREATE TABLE "SavedRemark" (
    "id" UUID NOT NULL,
    "itemId" UUID NOT NULL,
    "body" TEXT NOT NULL,

    CONSTRAINT "SavedRemark_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "SavedRemark_itemId_idx" ON "SavedRemark"("itemId");

-- AddForeignKey
ALTER TABLE "SavedRemark" ADD CONSTRAINT "SavedRemark_itemId_fkey" FOREIGN KEY ("itemId") REFERENCES "AssignmentItem"("id") ON DELETE CASCADE ON UPDATE CASCADE;
