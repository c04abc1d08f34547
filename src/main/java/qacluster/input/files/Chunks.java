package qacluster.input.files;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import qacluster.input.InputFile;
import qacluster.input.Remarks;
import qacluster.table.BroadcastValue;
import qacluster.table.Jobs;
import qacluster.table.OrderedReduction;
import qacluster.table.Packer;
import qacluster.table.Packing;

/** Text files cut into partitions whose borders depend on the files alone, and passes over them. */
public final class Chunks {
  private static final long MAX_PARTITION_BYTES = 16 << 20;
  public static final long OPEN_COST_BYTES = 16 << 10;
  private static final int PEEKED_FILES = 20;
  private static final String GUESSED_ENCODING =
      "Text that is not UTF-8 was read as Windows-1252. If accents look wrong, pass --encoding.";

  /** Begins a chunk. Each call of the result reads some data, or says that there is none left. */
  public interface Pass<S> extends Serializable {
    BooleanSupplier open(S state, Lines lines, Packer packer);
  }

  /** Guesses where in the file the first row begins that starts within these lines. */
  public interface RowFinder extends Serializable {
    long firstRowOf(Lines lines);
  }

  private final JavaSparkContext context;
  private final FileOpener opener;
  private final long partitionBytes;
  private final List<List<Chunk>> partitions = new ArrayList<>();
  private final List<InputFile> files;
  private final Remarks remarks;
  private @Nullable BroadcastValue<SerializableConfiguration> sharedConfiguration;
  private @Nullable RowFinder finder;

  private long textBytes;

  public Chunks(
      SparkSession spark,
      FileOpener opener,
      List<InputFile> files,
      boolean split,
      Remarks remarks) {
    this.remarks = remarks;
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    this.opener = opener;
    this.files = files;
    partitionBytes = Packing.partitionBytes(spark, MAX_PARTITION_BYTES);
    cut(split);
  }

  /** For a format whose rows may cross a chunk's border. A wrong guess costs another pass. */
  public Chunks withRowsOfSeveralLines(RowFinder guess) {
    finder = guess;
    return this;
  }

  private void cut(boolean split) {
    long filled = partitionBytes;
    for (InputFile file : files) {
      long pieces = Math.max(1, file.length() / partitionBytes);
      pieces =
          split && pieces > 1 && opener.head(file.path(), lines -> lines.content.stored())
              ? pieces
              : 1;
      for (long piece = 0; piece < pieces; piece++) {
        if (filled >= partitionBytes || pieces > 1) {
          partitions.add(new ArrayList<>());
          filled = 0;
        }
        long end = piece == pieces - 1 ? Chunk.END_OF_FILE : (piece + 1) * partitionBytes;
        partitions
            .get(partitions.size() - 1)
            .add(new Chunk(file.path(), piece * partitionBytes, end));
        filled += file.length() / pieces + OPEN_COST_BYTES;
      }
    }
  }

  /** Reads the first files on the driver, for as long as {@code reader} asks and meets no fault. */
  public void peek(Predicate<Lines> reader) {
    for (InputFile file : files.subList(0, Math.min(files.size(), PEEKED_FILES))) {
      try (Lines lines = new Lines(opener, Chunk.whole(file.path()))) {
        if (!reader.test(lines)) {
          return;
        }
      } catch (RowFault leftToTheScan) {
        return;
      }
    }
  }

  /**
   * Packs what the pass packs, and merges its states. The first faulty line is the user's error.
   */
  public <S extends Serializable> Packing<S> scan(
      SerializableSupplier<S> start, Pass<S> pass, OrderedReduction.Merger<S> merger) {
    SerializableSupplier<FileOpener> remote = remoteOpener();
    RowFinder guess = finder;
    List<Chunk> chunks = partitions.stream().flatMap(List::stream).toList();
    while (true) {
      Packing<ChunkScan.Findings<S>> packing =
          new Packing<>(
              context.isLocal()
                  ? context.parallelize(partitions, partitions.size())
                  : Jobs.located(context, partitions, new BlockHosts(opener, files)::of),
              "Read the input",
              (partition, own, packer) ->
                  new ChunkScan<>(remote.get(), own.next(), start.get(), pass, guess, packer),
              (earlier, later) -> earlier.followedBy(later, merger));
      ChunkScan.Findings<S> findings = packing.findings();
      boolean whole = false;
      try {
        whole = addUp(chunks, findings.tallies());
      } finally {
        if (!whole) {
          packing.release();
        }
      }
      if (whole) {

        return packing.with(findings.state());
      }
      for (int c = 1; c < chunks.size(); c++) {
        chunks.get(c).firstRowAt =
            chunks.get(c).startsFile() ? Chunk.UNKNOWN : findings.tallies().get(c - 1).to;
      }
    }
  }

  /** False if some chunk did not begin where the one before it ended. */
  private boolean addUp(List<Chunk> chunks, List<ChunkScan.Tally> tallies) {

    textBytes = 0;
    long linesBefore = 0;

    for (int c = 0; c < chunks.size(); c++) {
      Chunk chunk = chunks.get(c);
      ChunkScan.Tally tally = tallies.get(c);
      if (finder != null
          && !chunk.startsFile()
          && chunk.firstRowAt != tallies.get(c - 1).to
          && tally.from != tallies.get(c - 1).to) {
        return false;
      }
      linesBefore = chunk.startsFile() ? 0 : linesBefore;
      if (tally.problem != null) {
        throw RowFault.inFile(
            chunk.path, tally.faultyLine == 0 ? 0 : linesBefore + tally.faultyLine, tally.problem);
      }

      linesBefore += tally.lines;

      textBytes += tally.bytes;
      if (tally.guessedEncoding && !remarks.notices().contains(GUESSED_ENCODING)) {
        remarks.notice(GUESSED_ENCODING);
      }
    }
    return true;
  }

  /** The number of partitions that the text, as the last pass found it, deserves. */
  public int balancedPartitions() {
    return (int) Math.max(1, textBytes / partitionBytes);
  }

  private SerializableSupplier<FileOpener> remoteOpener() {
    if (sharedConfiguration == null) {
      sharedConfiguration =
          new BroadcastValue<>(context, new SerializableConfiguration(opener.configuration()));
    }
    BroadcastValue<SerializableConfiguration> configuration = sharedConfiguration;
    String encoding = opener.encoding();

    return () -> new FileOpener(configuration.value().value(), encoding);
  }
}
