package qacluster.result;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSError;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import qacluster.HadoopSettings;
import qacluster.UserError;
import qacluster.table.ExecutorAccess;

/**
 * The output of one attempt at a job. A finished draft becomes its result by a {@link Publication},
 * so a reader who sees the marker sees a whole result, and of overlapping attempts one publishes.
 */
public final class Destination {
  /** Each failed try means that another attempt has just claimed the output. */
  private static final int PUBLISH_TRIES = 10;

  /** Attempts that take each other's claims wait for a random time, which doubles from this. */
  private static final long FIRST_WAIT_NANOS = 10_000_000;

  private final Storage storage;
  private final Path output;
  private final WorkFolder work;
  private final JobKey key;
  private final boolean overwrite;

  /** Whether the output folder was there before, and so stays even if the job fails. */
  private final boolean existed;

  /** Whether this attempt's own draft became the result. */
  private boolean committed;

  /** Fills a draft. */
  @FunctionalInterface
  public interface Contents {
    /** Writes all entries but the summary, whose fields it returns. */
    Map<String, ?> writeTo(Draft draft) throws Exception;
  }

  private Destination(Storage storage, Path output, JobKey key, boolean overwrite)
      throws IOException {
    existed = storage.exists(output);
    this.storage = storage;
    this.output = output;
    this.work = new WorkFolder(storage, output);
    this.key = key;
    this.overwrite = overwrite;
  }

  /**
   * Makes sure, before any work is done, that the job may and can write to {@code uri}.
   *
   * @param inputs the URIs of all that the job reads, which the output must stay clear of
   */
  public static Destination claim(
      String uri, Configuration hadoop, JobKey key, boolean overwrite, List<String> inputs) {
    Storage storage = Storage.of(uri, hadoop);
    try {
      Destination destination = new Destination(storage, storage.resolve(uri), key, overwrite);
      for (String input : inputs) {
        destination.requireApartFrom(Storage.of(input, hadoop).resolve(input));
      }
      destination.prepare();
      return destination;
    } catch (IOException e) {
      throw new UserError(
          "Cannot write to %s: %s. Choose an --output whose parent folder is writable."
              .formatted(uri, e.getMessage()),
          e);
    }
  }

  private void requireApartFrom(Path input) {
    if (holds(output, input)) {
      throw new UserError(
          "The output %s holds the input %s. Choose another --output."
              .formatted(this, ResultFolder.display(input)));
    }
    if (holds(input, output)) {
      throw new UserError(
          "The output %s lies inside the input %s, where it would be read as data. Choose another --output."
              .formatted(this, ResultFolder.display(input)));
    }
  }

  private static boolean holds(Path folder, Path path) {
    return folder.equals(path) || (!path.isRoot() && holds(folder, path.getParent()));
  }

  private void prepare() throws IOException {
    if (output.isRoot()) {
      throw new UserError(
          this + " is the root of its file system. Give --output a folder below it.");
    }
    try {
      Publication.finishAll(storage, output);
      if (!isDone()) {
        work.probe();
        if (existed) {
          Publication.probe(storage, output, file -> {});
        }
      }
    } catch (IOException | UserError e) {
      if (published().isEmpty()) {
        throw e;
      }
    }
  }

  /** Whether the output holds this job's result. Refuses one that holds what must stay. */
  private boolean isDone() throws IOException {
    Optional<ResultFolder> result = occupant();
    if (result.isEmpty()) {
      return false;
    }
    boolean thisJob = key.isDoneBy().test(result.get());
    if (thisJob && isMarked()) {
      return true;
    }
    if (!thisJob && !overwrite) {
      throw new UserError(
          this
              + " already holds the result of another input, another model or other settings. Add --overwrite to replace it, or choose another --output.");
    }
    Optional<String> added =
        foreignFile(!result.get().summary().path("command").asText().equals("predict"));
    if (added.isPresent()) {
      throw new UserError(
          "%s holds %s, which is not part of the result and would be lost. Move it, or choose another --output."
              .formatted(this, added.get()));
    }
    return false;
  }

  /** The result at the output, whole or not, if any; refuses anything else that is there. */
  private Optional<ResultFolder> occupant() throws IOException {
    Optional<ResultFolder> result = ResultFolder.at(storage, output);
    if (result.isPresent()
        || storage.list(output).stream()
            .allMatch(entry -> !entry.equals(output) && isLitter(entry.getName()))
        || (foreignFile(true).isEmpty() && Publication.isUnderWay(storage, output))) {
      return result;
    }
    // A second look, as a result may have arrived since the first.
    result = ResultFolder.at(storage, output);
    if (result.isEmpty()) {
      throw new UserError(
          this
              + " exists and is not a qacluster result, so it is never replaced. Choose another --output.");
    }
    return result;
  }

  private Optional<String> foreignFile(boolean ofFit) throws IOException {
    return ResultFiles.foreign(
            storage.filesIn(output, name -> !Publication.passesOver(name)), ofFit)
        .stream()
        .findFirst();
  }

  /** What Hadoop, macOS or another attempt may add to an output. */
  private static boolean isLitter(String name) {
    return name.matches("\\..*\\.crc|\\.DS_Store") || Publication.passesOver(name);
  }

  /** The finished result of this very job, whichever attempt wrote it. */
  public Optional<ResultFolder> published() throws IOException {
    Optional<ResultFolder> result = ResultFolder.at(storage, output);
    return result.isPresent() && key.isDoneBy().test(result.get()) && isMarked()
        ? result
        : Optional.empty();
  }

  private boolean isMarked() throws IOException {
    return storage.exists(new Path(output, ResultFolder.SUCCESS));
  }

  /** Refuses an output that the executors cannot write to. */
  public void requireShared(SparkSession spark) throws IOException {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    if (!context.isLocal()) {
      Publication.probe(
          storage,
          output,
          file ->
              ExecutorAccess.requireWritable(
                  context, HadoopSettings.of(spark), file, "to " + this));
    }
  }

  /** A folder for checkpoints, the same for every attempt at this job. */
  public String checkpointUri(String name) {
    return new Path(work.checkpoints(key.checkpoints()), name).toString();
  }

  /**
   * Runs the job and publishes what it returns, unless an attempt at the same job has done so or
   * does so meanwhile. A failure leaves the old result and the checkpoints.
   */
  public ResultFolder produce(Callable<Contents> job, Consumer<String> notices) throws Exception {
    ResultFolder result = published().orElse(null);
    if (result == null) {
      try {
        work.sign(key);
        result = publish(job.call());
      } catch (Exception | FSError e) {
        // The winner of a race clears the work folder, which can break the loser in any way.
        result = published().orElse(null);
        if (result == null) {
          tidyAfter(e);
          throw e;
        }
      }
    }
    try {
      removeLeftovers();
    } catch (IOException e) {
      notices.accept("The result is complete, but work files remain: " + e.getMessage());
    }
    return result;
  }

  /** Work that began after the result was published may be going on, and is meant to replace it. */
  private void removeLeftovers() throws IOException {
    // Listed first: a job signs the work folder before it begins a draft.
    List<Publication> drafts = Publication.drafts(storage, output);
    if (committed) {
      work.clear();
    } else if (!work.clearUnlessShared(key)) {
      return;
    }
    for (Publication draft : drafts) {
      draft.discard();
    }
  }

  private void tidyAfter(Throwable failure) {
    try {
      work.leave(key);
      if (!existed) {
        storage.deleteIfEmpty(output);
      }
    } catch (IOException second) {
      failure.addSuppressed(second);
    }
  }

  private ResultFolder publish(Contents contents) throws Exception {
    Publication publication = Publication.begin(storage, output);
    try {
      Draft draft = new Draft(storage, publication.draft());
      draft.finish(key.fingerprint(), contents.writeTo(draft));
      return install(draft, publication);
    } catch (Exception | FSError e) { // Spark throws checked exceptions that it does not declare.
      try {
        publication.discard();
      } catch (IOException second) {
        e.addSuppressed(second);
      }
      // Only a failing write is the user's to mend. A refusal or a bug speaks for itself.
      if (ExceptionUtils.indexOfType(e, UserError.class) >= 0
          || ExceptionUtils.indexOfType(e, IOException.class) < 0) {
        throw e;
      }
      throw new UserError(
          "Cannot write the result to %s: %s. Nothing is lost; run the same command again."
              .formatted(this, ExceptionUtils.getRootCauseMessage(e)),
          e);
    }
  }

  private ResultFolder install(Draft draft, Publication publication) throws IOException {
    for (int tries = 0; tries < PUBLISH_TRIES; tries++) {
      publication.claim();
      if (!Publication.finishAll(storage, output) && !isDone()) {
        draft.requireWhole();
        if (publication.commit()) {
          committed = true;
          Publication.finishAll(storage, output);
        }
      }
      Optional<ResultFolder> result = published();
      if (result.isPresent()) {
        publication.discard();
        return result.get();
      }
      LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(FIRST_WAIT_NANOS << tries));
    }
    throw new IOException("another run is writing to the same output");
  }

  @Override
  public String toString() {
    return ResultFolder.display(output);
  }
}
