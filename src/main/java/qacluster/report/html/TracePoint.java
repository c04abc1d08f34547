package qacluster.report.html;

/** One sweep, with the fields that the library's {@code QaSweep} documents. */
public record TracePoint(
    int sweep,
    String phase,
    boolean onSample,
    double betaOverM,
    double logGamma,
    double coupling,
    double minEnergy,
    double meanEnergy,
    double meanPurity,
    double movedShare) {}
