package qacluster.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qacluster.UserError;
import qacluster.ml.QaKMeansParams;
import qacluster.ml.internal.ModelType;
import qacluster.result.Destination;
import qacluster.result.ResultFolder;
import qacluster.result.TableFormat;
import qacluster.terminal.Terminal;

/** Where and how a command leaves its result. */
final class OutputOptions {
  private static final int CLUSTERS_SHOWN = 30;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "The result folder, on any Hadoop file system.")
  private @Nullable String uri;

  @Option(
      names = "--output-format",
      paramLabel = "csv|parquet",
      description = "The format of the result's tables. Default: csv.")
  private TableFormat format = TableFormat.CSV;

  @Option(
      names = Memberships.OPTION,
      paramLabel = "all|none|N",
      description =
          "The probabilities or topic shares to write: all (default), none, or each row's N largest.")
  private String memberships = "all";

  @Option(
      names = Assignments.DISTANCES,
      description = "kmeans: add each row's distance from its centre.")
  private boolean distances;

  @Option(
      names = Assignments.BY_CLUSTER,
      description = "Write the assignments in a folder for each cluster.")
  private boolean byCluster;

  @Option(names = "--overwrite", description = "Replace another result, once the new one is whole.")
  private boolean overwrite;

  /** The work of a command, up to the point where its result can be written. */
  interface Job {
    Destination.Contents run(Destination destination) throws Exception;
  }

  Assignments.OutputSettings wishes(ModelType model, RunLog log) {
    if (distances && !(model.newEstimator() instanceof QaKMeansParams)) {
      throw new UserError(
          Assignments.DISTANCES + " is for kmeans, and this model is " + model + ". Leave it out.");
    }
    return new Assignments.OutputSettings(format, memberships(model, log), distances, byCluster);
  }

  /** For a model that has none, every choice is the default. */
  private Memberships memberships(ModelType model, RunLog log) {
    Memberships chosen = Memberships.parse(memberships);
    if (chosen.equals(Memberships.ALL) || model.memberships() != ModelType.Memberships.NONE) {
      return chosen;
    }
    log.notice(
        Memberships.OPTION + " changes nothing for " + model + ", which gives no probabilities.");
    return Memberships.ALL;
  }

  /** Runs the job unless its result is there already, and tells the user what and where that is. */
  void deliver(SparkRuntime cluster, Terminal terminal, JobIdentity identity, Job job)
      throws Exception {
    if (uri == null) {
      throw new UserError("Give --output, the folder for the result.");
    }
    cluster.writesAt(uri);
    Destination destination =
        Destination.claim(
            uri, cluster.hadoop(), identity.key(format), overwrite, identity.inputs());
    if (destination.published().isPresent()) {
      terminal.say("Already done: the output holds the result of this input and these settings.");
    }
    ResultFolder result =
        destination.produce(
            () -> {
              Destination.Contents contents = job.run(destination);
              return draft -> {
                Map<String, Object> summary = new LinkedHashMap<>(contents.writeTo(draft));
                summary.put(JobIdentity.BUILT_ON, identity.builtOn());
                return summary;
              };
            },
            terminal::notice);
    terminal.say("\n" + Overview.of(result.summary(), CLUSTERS_SHOWN, terminal.isInteractive()));
    terminal.say("");
    result.summary().path("warnings").forEach(warning -> terminal.warning(warning.asText()));
    terminal.say("Result: " + result.location());
    if (result.summary().path("command").asText().equals(FitCommand.NAME)) {
      terminal.say("Report: " + result.location() + "/" + ResultFolder.REPORT);
    }
  }
}
