package qacluster.engine.plan;

/**
 * What a plan should cost on this cluster. Traffic is for one exchange.
 *
 * @param sharesTasks whether a task has room for several shards
 * @param load the seconds for placing the data
 * @param ringSweep those for one sweep of the ring
 * @param extension those for extending a sample
 * @param finishingSweep those for one sweep after that
 */
public record Forecast(
    Plan plan,
    boolean sharesTasks,
    long executorBytes,
    long driverBytes,
    long trafficBytes,
    double load,
    double ringSweep,
    double extension,
    double finishingSweep) {
  public double seconds() {
    return load + secondsFor(plan.sweeps(), plan.sampleStep() > 1);
  }

  /** For the last so many sweeps. */
  double secondsFor(double last, boolean onSample) {
    double finishing = Math.min(last, plan.finishingSweeps());
    return (last - finishing) * ringSweep + (onSample ? extension : 0) + finishing * finishingSweep;
  }
}
