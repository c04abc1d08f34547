package qacluster.cli;

/** The score of a fit at each k that was tried, by the named criterion. */
record KComparison(String criterion, boolean lowerIsBetter, int[] ks, double[] scores) {}
