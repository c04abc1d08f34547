package qacluster.report.html;

/** The score of a fit at each k that was tried, by the named criterion. */
public record ScoresByK(
    String criterion, boolean lowerIsBetter, int[] ks, double[] scores, int kept) {}
