package qacluster.input.files;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.apache.spark.TaskContext;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import qacluster.table.OrderedReduction;
import qacluster.table.Packer;
import qacluster.table.Packing;

/** One partition's pass over its chunks, up to the first fault. */
final class ChunkScan<S extends Serializable> implements Packing.Feed<ChunkScan.Findings<S>> {
  private final FileOpener opener;
  private final Iterator<Chunk> chunks;
  private final Chunks.Pass<S> pass;
  private final Chunks.@Nullable RowFinder finder;
  private final Packer packer;
  private final Findings<S> findings;
  private @Nullable Lines lines;
  private BooleanSupplier nextRow = () -> false;
  private Tally tally = new Tally();

  /** What was read of one chunk. */
  static final class Tally implements Serializable {
    private static final long serialVersionUID = 1L;

    long lines;
    long bytes;
    boolean guessedEncoding;

    /** The places in the file at which its rows were taken to begin, and at which they ended. */
    long from;

    long to = Chunk.UNKNOWN;

    @Nullable String problem;
    long faultyLine;
  }

  /** The chunks after a faulty one in its partition have empty tallies. */
  record Findings<S extends Serializable>(S state, List<Tally> tallies) implements Serializable {
    Findings<S> followedBy(Findings<S> later, OrderedReduction.Merger<S> merger) {
      tallies.addAll(later.tallies);

      return new Findings<>(merger.merge(state, later.state), tallies);
    }
  }

  ChunkScan(
      FileOpener opener,
      List<Chunk> chunks,
      S state,
      Chunks.Pass<S> pass,
      Chunks.@Nullable RowFinder finder,
      Packer packer) {
    this.opener = opener;
    this.chunks = chunks.iterator();
    this.pass = pass;
    this.finder = finder;
    this.packer = packer;
    findings = new Findings<>(state, new ArrayList<>());
    TaskContext.get().addTaskCompletionListener((TaskCompletionListener) task -> close());
  }

  @Override
  public boolean advance() {
    try {
      while (!nextRow.getAsBoolean()) {
        endChunk();
        if (!chunks.hasNext()) {
          return false;
        }
        begin(chunks.next());
      }

      return true;
    } catch (RowFault fault) {
      tally.problem = fault.problem();
      tally.faultyLine = fault.line();
      chunks.forEachRemaining(unread -> findings.tallies.add(new Tally()));
      return false;
    }
  }

  private void begin(Chunk chunk) {
    tally = new Tally();
    findings.tallies.add(tally);
    long firstRowAt = chunk.firstRowAt;
    if (finder != null && !chunk.startsFile() && firstRowAt == Chunk.UNKNOWN) {
      try (Lines probe = new Lines(opener, chunk)) {
        firstRowAt = finder.firstRowOf(probe);
      }
    }
    lines = new Lines(opener, chunk, firstRowAt);
    tally.from = lines.position();
    nextRow = pass.open(findings.state, lines, packer);
  }

  private void endChunk() {
    Lines read = lines;
    if (read != null) {
      tally.lines = read.number();
      tally.bytes = read.bytesRead();
      tally.to = read.position();
      tally.guessedEncoding = read.content.encoding().origin() == Encoding.Origin.GUESSED;

      close();
    }
  }

  private void close() {
    if (lines != null) {
      lines.close();
      lines = null;
    }
  }

  @Override
  public Findings<S> findings() {
    return findings;
  }
}
