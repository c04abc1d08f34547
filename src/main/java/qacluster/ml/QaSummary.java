package qacluster.ml;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.annotation.Private;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import qacluster.anneal.search.SearchState;
import qacluster.engine.FitOutcome;
import qacluster.fit.KChoice;
import qacluster.ml.internal.ParamValues;
import qacluster.table.RowTable;

/** What a fit found on its training data. It is not saved with the model. */
public final class QaSummary {
  /** The column of {@link #predictions} with the share of replicas that agree on each row. */
  public static final String AGREEMENT = "agreement";

  final TrainingRows rows;
  private final QaModel<?> model;
  private final SearchState state;
  private final QaPlan plan;
  private final String kernel;
  private final long items;
  private final String kCriterion;
  private final int searchedK;
  private long @Nullable [] sizes;
  private final SortedMap<Integer, Double> kScores = new TreeMap<>();

  QaSummary(
      QaModel<?> model,
      RowTable table,
      FitOutcome<?> fitted,
      QaPlan plan,
      long items,
      KChoice kChoice) {
    this.model = model;
    this.items = items;
    rows = new TrainingRows(table, fitted.labelling());
    state = fitted.state();
    this.plan = plan;
    kernel = fitted.kernel();
    kCriterion = kChoice.criterion();
    searchedK = model.getK();
    kScores.putAll(kChoice.scores());
    double lowest = state.energyByK.values().stream().min(Double::compare).orElse(0.0);
    state.energyByK.forEach((k, energy) -> kScores.put(k, (energy - lowest) * plan.sampleStep()));
  }

  private QaSummary(QaSummary other, QaModel<?> model, TrainingRows rows) {
    this.model = model;
    this.rows = rows;
    items = other.items;
    state = other.state;
    plan = other.plan;
    kernel = other.kernel;
    kCriterion = other.kCriterion;
    searchedK = other.searchedK;
    kScores.putAll(other.kScores);
  }

  QaSummary renumbered(QaModel<?> moved, int[] sources) {
    return new QaSummary(
        this, moved, new TrainingRows(rows.table(), rows.labelling().renumbered(sources)));
  }

  /**
   * The k that was given or found. A warm start's model may have more numbers, which are empty.
   *
   * @hidden
   */
  @Private
  public int searchedK() {
    return searchedK;
  }

  /** What {@link #kScores} are, in words; empty if k was given. */
  public String kCriterion() {
    return kCriterion;
  }

  /**
   * The evidence for a k that the fit found: a score for each that it tried, where lower is better.
   */
  public SortedMap<Integer, Double> kScores() {
    return new TreeMap<>(kScores);
  }

  /** The exact energy of the labels in {@link #predictions}, or for LDA of the tokens' topics. */
  public double energy() {
    return state.bestEnergy();
  }

  /** The energy of each replica's last labels. */
  public double[] replicaEnergies() {
    return state.energies.clone();
  }

  /**
   * Rows in each cluster. An LDA document counts for its largest topic, and the first call reads
   * the training data again to find that.
   */
  public long[] clusterSizes() {
    return Arrays.copyOf(sizes(), model.getK());
  }

  private synchronized long[] sizes() {
    if (sizes == null) {
      sizes = model.trainingSizes(this);
    }
    return sizes;
  }

  /** Rows with the cluster −1: outliers, or the vertices of fragments. */
  public long unassigned() {
    return sizes()[model.getK()];
  }

  /** How many things were labelled: points, documents or vertices, and tokens for LDA. */
  public long items() {
    return items;
  }

  /** Sweeps made, which is below {@code maxIter} if the search converged or ran out of time. */
  public int numIter() {
    return state.trace.size();
  }

  public List<QaSweep> trace() {
    return state.trace.stream().map(QaSweep::of).toList();
  }

  /** "vector", or "scalar" if any executor lacked the Vector API. */
  public String kernel() {
    return kernel;
  }

  public QaPlan plan() {
    return plan;
  }

  /** The time of the search, without reading the data. */
  public double seconds() {
    return state.seconds;
  }

  /**
   * Every parameter that shaped the result, by name, with the values that were chosen for the
   * automatic ones.
   */
  public Map<String, Object> settings() {
    Map<String, Object> settings = ParamValues.of(model);
    settings.put("k", model.getK());
    settings.keySet().removeAll(Set.of("checkpointDir", "checkpointSeconds"));
    if (!model.getAutoK()) {
      settings.keySet().removeAll(Set.of("autoK", "maxK"));
    }
    if (!model.getSchedule().equals("paper")) {
      settings.keySet().removeAll(Set.of("beta0", "betaRate", "gammaRate"));
    }
    return settings;
  }

  /**
   * The {@link #settings} without column names and unused limits.
   *
   * @hidden
   */
  @Private
  public Map<String, Object> shownSettings() {
    Map<String, Object> settings = new LinkedHashMap<>(settings());
    settings.keySet().removeIf(name -> name.matches(".*Col|vocabulary"));
    settings.remove("timeLimit", 0.0);
    return settings;
  }

  /**
   * The training rows with their annealed cluster, the model's shares and {@link #AGREEMENT}. The
   * cluster can differ from {@code transform}'s for a row on a border; for LDA it is the same. This
   * reads the training data again, and fails rather than mislabel it if its rows have changed or
   * moved.
   */
  public Dataset<Row> predictions() {
    return predictionTable().toDataset();
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  public RowTable predictionTable() {
    return model.trainingPredictions(this);
  }

  /** The rows that were fitted, which for an edge list are the edges. */
  public Dataset<Row> trainingData() {
    return rows.table().toDataset();
  }
}
