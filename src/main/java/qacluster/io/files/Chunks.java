package qacluster.io.files;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;
import qacluster.io.InputFile;

/**
 * Text files cut into partitions whose borders depend on the files alone, and passes over them. A
 * pass over a single partition runs on the driver, which spares a small input every Spark job.
 */
public final class Chunks {
  private static final long MAX_PARTITION_BYTES = 16 << 20;
  private static final long OPEN_COST_BYTES = 16 << 10;

  /** Adds one chunk to its partition's state, and returns its number of data rows. */
  public interface Pass<S> extends Serializable {
    long read(S state, Lines lines);
  }

  /** The elements that one chunk gives, lazily. */
  public interface Mapper<T> extends Serializable {
    Iterator<T> read(Lines lines);
  }

  private final JavaSparkContext context;
  private final FileOpener opener;
  private final long partitionBytes;
  private final List<List<Chunk>> partitions = new ArrayList<>();
  private final List<InputFile> files;
  private @Nullable Broadcast<SerializableConfiguration> sharedConfiguration;
  private long rows;
  private long textBytes;
  private final Set<String> notices = new TreeSet<>();

  public Chunks(SparkSession spark, FileOpener opener, List<InputFile> files, boolean split) {
    context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    this.opener = opener;
    this.files = files;
    partitionBytes = partitionBytes(spark);
    cut(split);
  }

  public static long partitionBytes(SparkSession spark) {
    return Math.min(
        MAX_PARTITION_BYTES,
        JavaUtils.byteStringAsBytes(spark.conf().get("spark.sql.files.maxPartitionBytes")));
  }

  private void cut(boolean split) {
    partitions.clear();
    long filled = partitionBytes;
    for (InputFile file : files) {
      long pieces = Math.max(1, file.length() / partitionBytes);
      pieces = split && pieces > 1 && opener.isSplittable(file.path()) ? pieces : 1;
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

  /** Each partition's state, in order. The first faulty line of the input is the user's error. */
  public <S> List<S> scan(SerializableSupplier<S> start, Pass<S> pass) {
    List<Scanned<S>> results;
    if (partitions.size() == 1) {
      results = List.of(new Scanned<>(opener, partitions.get(0), start.get(), pass));
    } else {
      SerializableSupplier<FileOpener> remote = remoteOpener();
      results =
          context
              .parallelize(partitions, partitions.size())
              .map(chunks -> new Scanned<>(remote.get(), chunks, start.get(), pass))
              .collect();
    }
    rows = 0;
    textBytes = 0;
    long linesBefore = 0;
    long allLines = 0;
    GarbledLines garbled = null;
    for (int p = 0; p < results.size(); p++) {
      Scanned<S> result = results.get(p);
      for (int c = 0; c < result.rows.length; c++) {
        Chunk chunk = partitions.get(p).get(c);
        linesBefore = chunk.startsFile() ? 0 : linesBefore;
        if (result.problem != null && c == result.chunksRead) {
          if (!chunk.endsFile() && result.unfinished) {
            // A border fell inside a quoted line break, so these files cannot be split.
            cut(false);
            return scan(start, pass);
          }
          long line = result.faultyLine == 0 ? 0 : linesBefore + result.faultyLine;
          throw RowFault.inFile(chunk.path, line, result.problem);
        }
        chunk.firstRow = rows;
        rows += result.rows[c];
        GarbledLines here = result.garbled[c];
        if (here != null) {
          garbled = garbled == null ? here.below(linesBefore) : garbled.plus(here.count());
        }
        linesBefore += result.lines[c];
        allLines += result.lines[c];
      }
      textBytes += result.bytes;
      notices.addAll(result.notices);
    }
    if (garbled != null) {
      notices.add(garbled.noticeOrRefusal(allLines));
    }
    return results.stream().map(result -> result.state).toList();
  }

  public <T> JavaRDD<T> map(Mapper<T> mapper) {
    SerializableSupplier<FileOpener> remote = remoteOpener();
    return context
        .parallelize(partitions, partitions.size())
        .flatMap(chunks -> new ChunkIterator<>(remote.get(), chunks.iterator(), mapper));
  }

  /** The number of data rows that the last pass found. */
  public long rows() {
    return rows;
  }

  /** The number of partitions that the text, as the last pass found it, deserves. */
  public int balancedPartitions() {
    return (int) Math.max(1, textBytes / partitionBytes);
  }

  /** Whether files that cannot be split have made the partitions far too big. */
  public boolean isUnbalanced() {
    return balancedPartitions() >= 4 * partitions.size();
  }

  public List<String> notices() {
    return List.copyOf(notices);
  }

  private SerializableSupplier<FileOpener> remoteOpener() {
    if (sharedConfiguration == null) {
      sharedConfiguration =
          context.broadcast(new SerializableConfiguration(opener.configuration()));
    }
    Broadcast<SerializableConfiguration> configuration = sharedConfiguration;
    String encoding = opener.encoding();
    String sheet = opener.sheet();
    return () -> new FileOpener(configuration.value().value(), encoding, sheet);
  }

  /** One partition's pass, up to its first fault. */
  private static final class Scanned<S> implements Serializable {
    private static final long serialVersionUID = 1L;

    final S state;
    final long[] rows;
    final long[] lines;
    final @Nullable GarbledLines[] garbled;
    long bytes;
    final TreeSet<String> notices = new TreeSet<>();
    int chunksRead;
    long faultyLine;
    @Nullable String problem;
    boolean unfinished;

    Scanned(FileOpener opener, List<Chunk> chunks, S state, Pass<S> pass) {
      this.state = state;
      rows = new long[chunks.size()];
      lines = new long[chunks.size()];
      garbled = new GarbledLines[chunks.size()];
      for (Chunk chunk : chunks) {
        try (Lines source = new Lines(opener, chunk)) {
          rows[chunksRead] = pass.read(state, source);
          if (chunk.startsFile() && chunk.endsFile()) {
            // Among many files, one in another code page would pass for a little damage.
            source.allowGarbled(source.number() / 2);
          }
          garbled[chunksRead] = source.garbled();
          lines[chunksRead++] = source.number();
          bytes += source.bytesRead();
          notices.addAll(source.notices());
        } catch (RowFault fault) {
          faultyLine = fault.line();
          problem = fault.problem();
          unfinished = fault.isUnfinished();
          return;
        }
      }
    }
  }
}
