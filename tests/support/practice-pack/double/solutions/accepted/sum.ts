export const double = (hiddenSolution: number) => hiddenSolution + hiddenSolution
