package qacluster.job;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.FileUtil;
import org.apache.hadoop.fs.Path;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.prepare.pipeline.StoredPipeline;
import qacluster.result.ResultFolder;

/** A result folder. Only its tables need a Spark session. Any number of threads may share it. */
public final class QaResult {
  private static final int CLUSTERS_SHOWN = 30;

  final ResultFolder folder;
  private final SparkRuntime cluster;
  private final QaResultSummary summary;
  private @Nullable PipelineModel pipeline;
  private volatile @Nullable MapScorer scorer;

  QaResult(ResultFolder folder, SparkRuntime cluster) {
    this.folder = folder;
    this.cluster = cluster;
    summary = new QaResultSummary(folder.summary());
  }

  /** Opens the result of any release, with the settings of the active session if there is one. */
  public static QaResult open(String path) {
    return open(path, new SparkRuntime());
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  public static QaResult open(String path, SparkRuntime cluster) {
    return new QaResult(ResultFolder.open(path, cluster.hadoop()), cluster);
  }

  /** The folder, without any secret of its URI. */
  public String location() {
    return folder.location();
  }

  /**
   * Refuses a folder that another job has taken over, whose files this summary does not describe.
   *
   * @hidden
   */
  @Private
  public String uri() {
    String uri = folder.path().toString();
    if (!ResultFolder.open(uri, cluster.hadoop()).finished().equals(folder.finished())) {
      throw new UserError("Another job has replaced the result " + location() + ". Open it again.");
    }
    return uri;
  }

  public QaResultSummary summary() {
    return summary;
  }

  /** A line for each cluster. */
  public List<String> descriptions() {
    return summary.descriptions();
  }

  /** A row for each row of the input, in its order, or in the order of the clusters' folders. */
  public Dataset<Row> assignments() {
    return table(ResultFolder.ASSIGNMENTS);
  }

  /** One of the folder's tables: assignments, centres, groups or state. */
  public Dataset<Row> table(String name) {
    uri();
    return ResultTables.read(cluster.spark(), folder, name);
  }

  /** The page report.html. */
  public String report() {
    Path page = new Path(requireFit().uri(), ResultFolder.REPORT);
    try (InputStream in = page.getFileSystem(cluster.hadoop()).open(page)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The preparation and the model. */
  public synchronized PipelineModel model() {
    if (pipeline == null) {
      requireFit().uri();
      try {
        pipeline = StoredPipeline.read(folder.patternOf(ResultFolder.MODEL), cluster.hadoop());
      } catch (IOException | RuntimeException e) {
        throw new UserError("Cannot load the model in " + location() + ": " + Failure.cause(e), e);
      }
    }
    return pipeline;
  }

  /**
   * Copies all but the tables into a local folder, which then opens as a result.
   *
   * @hidden
   */
  @Private
  public void copyWithoutTables(File target) throws IOException {
    Configuration hadoop = cluster.hadoop();
    FileSystem files = folder.path().getFileSystem(hadoop);
    for (String entry :
        List.of("summary.json", "_SUCCESS", ResultFolder.MODEL, ResultFolder.REPORT)) {
      Path source = new Path(folder.path(), entry);
      if (files.exists(source)) {
        FileUtil.copy(files, source, new File(target, entry), false, hadoop);
      }
    }
    uri();
  }

  QaResult requireFit() {
    if (!summary.command().equals(QaJob.FIT)) {
      throw new UserError(
          location()
              + " was written by predict and holds no model. Give the folder that fit wrote.");
    }
    return this;
  }

  /**
   * Prepares and scores one row, without Spark. The map has the row's raw values by the input's
   * column names, with null for a missing one. The first call loads the model.
   */
  public QaPrediction predict(Map<String, ?> row) {
    return scorer().score(row);
  }

  /**
   * Does the same for each row of a Dataset or a stream. It adds the column {@code cluster}, and
   * {@code probabilities} if the model has them.
   */
  public Dataset<Row> transform(Dataset<?> rows) {
    return scorer().addTo(rows);
  }

  private MapScorer scorer() {
    MapScorer made = scorer;
    if (made == null) {
      made = MapScorer.of(model(), ReadingRecord.of(summary.fields));
      scorer = made;
    }
    return made;
  }

  /** All clusters, as the command describe lists them. */
  public String describe() {
    return new Overview(summary, true).of(Integer.MAX_VALUE);
  }

  /** Only the clusters of one family. */
  public String describe(int family) {
    return new Overview(summary, true).ofFamily(family);
  }

  /**
   * The largest clusters, perhaps with a typical text of each.
   *
   * @hidden
   */
  @Private
  public String overview(boolean quotes) {
    return new Overview(summary, quotes).of(CLUSTERS_SHOWN);
  }

  /** The largest clusters. It quotes no text, so a log may hold it. */
  @Override
  public String toString() {
    return overview(false);
  }
}
