package qacluster.anneal.search;

/** One sweep of the ring, as {@code qacluster.ml.QaSweep} documents it. */
public record TraceRow(
    int sweep,
    String phase,
    double beta,
    double logGamma,
    double coupling,
    double minEnergy,
    double meanEnergy,
    double meanPurity,
    double movedShare,
    double seconds) {}
