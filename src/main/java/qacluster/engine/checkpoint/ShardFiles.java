package qacluster.engine.checkpoint;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.apache.commons.collections4.iterators.PeekingIterator;
import qacluster.table.LazyIterators;

/**
 * A record for each shard, in one file for each task that wrote some. A file is named after its
 * first shard.
 *
 * @param firsts the first shard of each file, rising; none if each shard has a file of its own, as
 *     up to format 4
 */
public record ShardFiles(ChecksummedFolder folder, int[] firsts) implements Serializable {
  private static final String SEVERAL = "shards-from-";
  private static final String SINGLE = "shard-";

  /** Writes consecutive shards, of which there is at least one. */
  public static <T> void write(
      ChecksummedFolder folder,
      Iterator<T> shards,
      ToIntFunction<T> number,
      Function<T, byte[]> content) {
    PeekingIterator<T> all = new PeekingIterator<>(shards);
    folder.writeRecords(
        SEVERAL + number.applyAsInt(all.element()), LazyIterators.map(all, content));
  }

  static ShardFiles in(ChecksummedFolder folder) {
    return new ShardFiles(
        folder,
        folder.names().stream()
            .filter(name -> name.matches(SEVERAL + "\\d+"))
            .mapToInt(name -> Integer.parseInt(name.substring(SEVERAL.length())))
            .sorted()
            .toArray());
  }

  /** Those of the shards from {@code first} to before {@code end}, or fewer if any is damaged. */
  List<byte[]> read(int first, int end) {
    List<byte[]> records = new ArrayList<>();
    for (int shard = first; firsts.length == 0 && shard < end; shard++) {
      folder.read(SINGLE + shard).ifPresent(records::add);
    }
    for (int file = 0; file < firsts.length; file++) {
      int from = Math.max(first, firsts[file]);
      int to = file + 1 < firsts.length ? Math.min(end, firsts[file + 1]) : end;
      if (from < to) {
        folder
            .readRecords(SEVERAL + firsts[file], from - firsts[file], to - from)
            .ifPresent(records::addAll);
      }
    }
    return records;
  }
}
