package qacluster.anneal.search;

/**
 * What lies ahead of a search.
 *
 * @param maxSweeps the most that it will make in all, as far as is known now
 * @param likelyLeft the sweeps that it will probably still make, the finishing ones included
 * @param onSample it has yet to extend its sample
 */
public record Outlook(int maxSweeps, double likelyLeft, boolean onSample) {}
