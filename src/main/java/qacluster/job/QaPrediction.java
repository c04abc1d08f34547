package qacluster.job;

/**
 * The answer for one row.
 *
 * @param cluster −1 for an outlier, a text without a known word, or an unknown vertex
 * @param probabilities of each cluster, or for lda the topics' fractions; empty for kmeans and
 *     spectral
 */
public record QaPrediction(int cluster, double[] probabilities) {}
