package qacluster.anneal;

import java.io.Serializable;
import java.util.List;

/**
 * A replica's answer to a {@link SweepRequest}.
 *
 * @param energy after the last pass
 * @param steps one for each pass that was made
 * @param probe the measurement that was asked for
 */
public record SweepResult(double energy, List<Step> steps, double[] probe) implements Serializable {
  /** The energy after one pass, and the fractions of all items that it visited and moved. */
  public record Step(double energy, double visited, double moved) implements Serializable {}
}
