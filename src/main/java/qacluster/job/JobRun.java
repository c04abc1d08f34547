package qacluster.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.util.VersionInfo;
import qacluster.Secrets;
import qacluster.input.Input;
import qacluster.input.InputFile;
import qacluster.result.Destination;
import qacluster.result.Draft;

/**
 * What fit and predict share: their surroundings, and how they deliver a result.
 *
 * @param releases free the job's tables when it ends, also after a failure
 */
record JobRun(SparkRuntime cluster, InputOptions input, RunLog log, List<Runnable> releases)
    implements AutoCloseable {
  /** The work of a job, up to the point where its result can be written. */
  interface Work {
    Entries run(Destination destination) throws Exception;
  }

  /** Writes all entries of a result but the summary. */
  interface Entries {
    /** Returns the {@link SummaryParts}. */
    List<Record> writeTo(Draft draft) throws Exception;
  }

  Options options() {
    return input.options;
  }

  /** Does the work unless its result is there already. */
  QaResult deliver(JobIdentity identity, OutputSettings settings, Work work) throws Exception {
    String uri = options().required("output", "the folder for the result");
    cluster.writesAt(uri);
    Destination destination =
        Destination.claim(
            uri,
            cluster.hadoop(),
            identity.key(settings),
            options().isOn("overwrite"),
            identity.inputs());
    if (destination.published().isPresent()) {
      log.status("Already done: the output holds the result of this input and these settings.");
    }
    return new QaResult(
        destination.produce(
            () -> {
              destination.requireShared(cluster.spark());
              Entries entries = work.run(destination);
              return draft -> SummaryParts.merged(entries.writeTo(draft));
            },
            log::notice),
        cluster);
  }

  @Override
  public void close() {
    cluster.hasWritten();
    releases.forEach(Runnable::run);
  }

  /** Ends the summary of either job. */
  SummaryParts.Provenance provenance(Input read, JobIdentity identity) {
    log.spent("total", log.elapsed());
    Map<String, Object> given =
        options().given(Option.Scope.READING, Option.Scope.PREPARING, Option.Scope.ESTIMATOR);
    // Their values may be passwords.
    given.computeIfPresent("reader-option", (option, pairs) -> ((Map<?, ?>) pairs).keySet());
    return new SummaryParts.Provenance(
        log.seconds,
        Stream.concat(log.notices.stream(), log.warnings.stream()).toList(),
        log.warnings,
        new SummaryParts.Source(
            Secrets.outOfUri(input.path()),
            read.files().size(),
            read.files().stream().mapToLong(InputFile::length).sum(),
            withoutSecrets(given),
            withoutSecrets(options().inherited),
            read.roles()),
        new SummaryParts.Versions(
            QaJob.version(),
            cluster.spark().version(),
            scala.util.Properties.versionNumberString(),
            VersionInfo.getVersion(),
            Runtime.version().toString()),
        identity.builtOn());
  }

  private static Map<String, Object> withoutSecrets(Map<String, Object> options) {
    Map<String, Object> safe = new LinkedHashMap<>(options);
    safe.replaceAll((name, value) -> value instanceof String text ? Secrets.outOfUri(text) : value);
    return safe;
  }
}
