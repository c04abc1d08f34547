package qacluster.anneal.search;

import com.fasterxml.jackson.annotation.JsonProperty;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Everything that a search remembers beside the labels. Checkpoints store it field by field, so a
 * change of these names needs a new checkpoint version.
 */
public final class SearchState {
  /** The current phase. */
  public Stage stage = Stage.START;

  /** Whether this search narrows its priors, in place of cooling. It is settled at the start. */
  public boolean narrows;

  /** The replicas that go on in such a search, once its ring has ended. */
  public int[] learners = new int[0];

  /** Rounds made in the current phase. */
  public int rounds;

  /** Rounds in a row that changed nothing. */
  public int idleRounds;

  /** Sweeps used, over the whole run and before the current phase. A focused pass is a fraction. */
  public double spent;

  public double spentBeforeStage;

  /** Passes ordered so far. */
  public long passes;

  /** How far annealing has come through its window, from 0 to 1. */
  public double position;

  public double hotBeta = 1;
  public double coldBeta = 1;

  /** The learned priors, if any. */
  public double[] priors = new double[0];

  /** Each replica's energy. */
  public double[] energies = new double[0];

  /** The lowest that any has had under the current priors. Checkpoints keep its first name. */
  @JsonProperty("record")
  public double bestEnergy = Double.POSITIVE_INFINITY;

  /** For tempering, the replica at each temperature from hot to cold. */
  public int[] ladder = new int[0];

  /** How many trial slots hold posterior samples. */
  public int samples;

  /**
   * Where k is open, the lowest energy that the search has measured with each number of clusters
   * that are not stray.
   */
  public SortedMap<Integer, Double> energyByK = new TreeMap<>();

  /** Seconds of searching, in all and for a recent sweep. */
  public double seconds;

  public double secondsPerSweep;

  public List<TraceRow> trace = new ArrayList<>();

  public double bestEnergy() {
    return bestEnergy;
  }
}
