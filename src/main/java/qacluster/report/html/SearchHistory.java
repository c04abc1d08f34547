package qacluster.report.html;

import java.util.List;
import java.util.Map;

/**
 * How a fit went.
 *
 * @param model the model's name for people
 * @param seconds time spent annealing
 */
public record SearchHistory(
    String model,
    double energy,
    double[] replicaEnergies,
    double seconds,
    List<TracePoint> trace,
    Map<String, ?> settings) {}
