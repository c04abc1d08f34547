package qacluster.anneal.search;

import java.util.stream.Stream;

/** What a phase does. Every search keeps this order, and checkpoints store these names. */
public enum Stage {
  START("start"),
  DESCEND("start"),
  COUPLE("anneal"),
  NARROW("narrow"),
  LEARN("learn"),
  CALIBRATE("calibrate"),
  ANNEAL("anneal"),
  SETTLE("polish"),
  REFINE("refine"),
  EXTEND("extend"),
  REHEAT("refine"),
  POLISH("polish"),
  FINISH("polish"),
  AVERAGE("average"),
  DONE("done");

  private final String phase;

  Stage(String phase) {
    this.phase = phase;
  }

  Stage next() {
    return Stream.of(values()).filter(stage -> stage.compareTo(this) > 0).findFirst().orElseThrow();
  }

  /** Its name in the trace. */
  public String phase() {
    return phase;
  }
}
