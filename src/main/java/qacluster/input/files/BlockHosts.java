package qacluster.input.files;

import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.lang3.function.Failable;
import org.apache.hadoop.fs.BlockLocation;
import org.apache.hadoop.fs.Path;
import qacluster.input.InputFile;

/** Finds the hosts that can read a partition's text from their own disks. */
final class BlockHosts {
  private final FileOpener opener;
  private final Map<String, Long> lengths = new HashMap<>();
  private final Map<String, BlockLocation[]> blocks = new HashMap<>();

  BlockHosts(FileOpener opener, List<InputFile> files) {
    this.opener = opener;
    files.forEach(file -> lengths.put(file.path(), file.length()));
  }

  /** Those of the middle of its largest chunk, since each further file would cost a request. */
  List<String> of(List<Chunk> partition) {
    Chunk largest = Collections.max(partition, Comparator.comparingLong(this::length));
    long middle = largest.start + length(largest) / 2;
    return Stream.of(blocks.computeIfAbsent(largest.path, this::blocksOf))
        .filter(
            block -> block.getOffset() <= middle && middle < block.getOffset() + block.getLength())
        .flatMap(block -> Stream.of(Failable.get(block::getHosts)))
        // What a file system says that has no such hosts.
        .filter(host -> !host.equals("localhost"))
        .toList();
  }

  private long length(Chunk chunk) {
    return Math.min(chunk.end, lengths.getOrDefault(chunk.path, 0L)) - chunk.start;
  }

  private BlockLocation[] blocksOf(String path) {
    Path file = opener.fileOf(path);
    return FileOpener.onDriver(
        path,
        () ->
            FileOpener.fileSystem(file, opener.configuration())
                .getFileBlockLocations(file, 0, lengths.getOrDefault(path, 0L)));
  }
}
