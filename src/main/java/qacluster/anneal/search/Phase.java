package qacluster.anneal.search;

/**
 * One step of a search.
 *
 * @param sweeps set aside for it
 * @param takesRest it may also use what earlier phases left, and what no later one needs
 */
record Phase(Stage stage, int sweeps, boolean takesRest, boolean onSample) {
  static Phase of(Stage stage, int sweeps) {
    return new Phase(stage, sweeps, false, false);
  }

  static Phase withRest(Stage stage, int sweeps) {
    return new Phase(stage, sweeps, true, false);
  }

  Phase onTheSample() {
    return new Phase(stage, sweeps, takesRest, true);
  }
}
