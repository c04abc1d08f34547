package qacluster.engine.checkpoint;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import qacluster.Messages;
import qacluster.anneal.search.SearchState;
import qacluster.engine.plan.Plan;
import qacluster.table.ExecutorAccess;

/**
 * The checkpoints of one fit. Each is a folder of its own with the files of its labels and a
 * manifest, written last. Two attempts may share them, since both pass through the same states.
 */
public final class Checkpoints {
  private static final String PREFIX = "pass-";
  private static final String MANIFEST = "manifest";

  /** Work between checkpoints takes this many times as long as one, which keeps them under 5%. */
  private static final double WORK_PER_SAVE = 25;

  private static final double USUAL_SECONDS = 10;

  private final ChecksummedFolder root;
  private final OptionalDouble seconds;
  private long lastEnd = System.nanoTime();
  private double lastSeconds;
  private String previous = "";

  /** {@code seconds} between checkpoints; if empty, as often as is cheap. */
  public Checkpoints(ChecksummedFolder root, OptionalDouble seconds) {
    this.root = root;
    this.seconds = seconds;
  }

  /** A checkpoint whose manifest is whole. Its labels may not be. */
  public record Saved(ChecksummedFolder folder, Manifest manifest) {}

  /** {@code sweeps} are those of the settings, which format 1 did not store. */
  public List<Saved> newestFirst(int sweeps) {
    List<Saved> saved = new ArrayList<>();
    for (String name : names()) {
      ChecksummedFolder folder = root.child(name);
      folder
          .read(MANIFEST)
          .ifPresent(
              bytes -> saved.add(0, new Saved(folder, Manifest.parse(bytes, folder, sweeps))));
    }
    return saved;
  }

  /** For labels that the executors write. */
  public void requireShared(JavaSparkContext context) {
    if (context.isLocal()) {
      return;
    }
    ChecksummedFolder probe = root.child("probe-" + UUID.randomUUID());
    probe.write(MANIFEST, new byte[0]);
    try {
      ExecutorAccess.requireWritable(
          context,
          root.hadoop().value().value(),
          new Path(probe.path(), MANIFEST),
          "the checkpoints in " + root);
    } finally {
      probe.delete();
    }
  }

  public boolean isDue() {
    return (System.nanoTime() - lastEnd) * 1e-9
        >= seconds.orElse(Math.max(USUAL_SECONDS, WORK_PER_SAVE * lastSeconds));
  }

  /** Keeps the one before it too, in case this one is damaged later. */
  public void save(Plan plan, SearchState state, Consumer<ChecksummedFolder> writeLabels) {
    long start = System.nanoTime();
    String pass = Messages.format("%s%012d", PREFIX, state.passes);
    ChecksummedFolder folder = root.child(pass + "-" + UUID.randomUUID());
    writeLabels.accept(folder);
    folder.write(MANIFEST, new Manifest(Manifest.FORMAT_VERSION, plan, state).toBytes());
    // A folder without a manifest may be one that a slower attempt is still writing.
    names().stream()
        .filter(name -> name.compareTo(previous) < 0)
        .map(root::child)
        .filter(old -> old.read(MANIFEST).isPresent())
        .forEach(ChecksummedFolder::delete);
    previous = pass;
    lastEnd = System.nanoTime();
    lastSeconds = (lastEnd - start) * 1e-9;
  }

  /** A new folder for the final labels of a sharded fit. */
  public ChecksummedFolder forFinalLabels() {
    return root.child("labels-" + UUID.randomUUID());
  }

  private List<String> names() {
    return root.names().stream().filter(name -> name.startsWith(PREFIX)).sorted().toList();
  }
}
