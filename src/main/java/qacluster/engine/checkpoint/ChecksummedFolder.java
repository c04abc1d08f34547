package qacluster.engine.checkpoint;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.zip.CRC32;
import org.apache.commons.io.function.IOBiFunction;
import org.apache.commons.io.function.IOConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;
import qacluster.HadoopSettings;
import qacluster.Messages;
import qacluster.Secrets;
import qacluster.table.BroadcastValue;

/** A folder of files that each end in a checksum. Tasks can carry it. */
public record ChecksummedFolder(String path, BroadcastValue<SerializableConfiguration> hadoop)
    implements Serializable {

  /** HDFS charges a quota a whole block for each open file, and every core has one open. */
  private static final long BLOCK_BYTES = 8 << 20;

  private static final int BUFFER_BYTES = 1 << 16;

  /**
   * The settings are broadcast, since unpacking them takes longer than a task's small file does.
   */
  public static ChecksummedFolder at(String uri, Configuration hadoop, SparkSession spark) {
    try {
      // Qualified here, because executors have other working directories.
      Path path = new Path(uri);
      return new ChecksummedFolder(
          path.getFileSystem(hadoop).makeQualified(path).toString(),
          new BroadcastValue<>(
              spark, new SerializableConfiguration(HadoopSettings.writingAt(uri, hadoop))));
    } catch (IOException e) {
      throw failure("reach", uri, e);
    }
  }

  public ChecksummedFolder child(String name) {
    return new ChecksummedFolder(new Path(path, name).toString(), hadoop);
  }

  /** The file appears whole or not at all. If a second task makes it first, that copy stays. */
  public void write(String name, byte[] content) {
    write(name, out -> writeChecked(content, out));
  }

  /** The same for a file of several records, each with its length and its checksum. */
  void writeRecords(String name, Iterator<byte[]> records) {
    write(
        name,
        out -> {
          while (records.hasNext()) {
            byte[] content = records.next();
            out.writeInt(content.length);
            writeChecked(content, out);
          }
        });
  }

  private static void writeChecked(byte[] content, DataOutputStream out) throws IOException {
    out.write(content);
    out.writeLong(checksum(content));
  }

  private void write(String name, IOConsumer<DataOutputStream> writer) {
    Path target = new Path(path, name);
    Path draft = new Path(path, name + "." + UUID.randomUUID());
    try {
      FileSystem files = fileSystem();
      long block = Math.min(BLOCK_BYTES, files.getDefaultBlockSize(draft));
      try (DataOutputStream out =
          files.create(draft, true, BUFFER_BYTES, files.getDefaultReplication(draft), block)) {
        writer.accept(out);
      }
      if (!renamed(draft, target)) {
        fileSystem().delete(draft, false);
        fileSystem().getFileStatus(target);
      }
    } catch (IOException e) {
      throw failure("write", target.toString(), e);
    }
  }

  /** Where the target exists, HDFS gives false and S3A throws. */
  private boolean renamed(Path draft, Path target) throws IOException {
    try {
      return fileSystem().rename(draft, target);
    } catch (FileAlreadyExistsException taken) {
      return false;
    }
  }

  /** Empty if the file is missing, torn or corrupt. */
  public Optional<byte[]> read(String name) {
    return read(name, (in, length) -> readChecked(in, length - Long.BYTES, length))
        .filter(content -> content.length > 0);
  }

  /** So many records after the skipped ones; empty if any of these is damaged. */
  Optional<List<byte[]>> readRecords(String name, int skipped, int count) {
    return read(
        name,
        (in, length) -> {
          for (int record = 0; record < skipped; record++) {
            IOUtils.skipFully(in, Integer.toUnsignedLong(in.readInt()) + Long.BYTES);
          }
          List<byte[]> records = new ArrayList<>();
          while (records.size() < count) {
            records.add(readChecked(in, in.readInt(), length));
          }
          return records;
        });
  }

  private static byte[] readChecked(DataInputStream in, long length, long fileLength)
      throws IOException {
    if (length < 0 || length > fileLength) {
      throw new EOFException();
    }
    byte[] content = new byte[Math.toIntExact(length)];
    in.readFully(content);
    if (in.readLong() != checksum(content)) {
      throw new ChecksumException("", 0);
    }
    return content;
  }

  private <R> Optional<R> read(String name, IOBiFunction<DataInputStream, Long, R> reader) {
    Path file = new Path(path, name);
    try (DataInputStream in = fileSystem().open(file)) {
      return Optional.of(reader.apply(in, fileSystem().getFileStatus(file).getLen()));
    } catch (FileNotFoundException | EOFException | ChecksumException damaged) {
      return Optional.empty();
    } catch (IOException e) {
      throw failure("read", file.toString(), e);
    }
  }

  public List<String> names() {
    try {
      return Arrays.stream(fileSystem().listStatus(new Path(path)))
          .map(status -> status.getPath().getName())
          .toList();
    } catch (FileNotFoundException none) {
      return List.of();
    } catch (IOException e) {
      throw failure("list", path, e);
    }
  }

  public void delete() {
    try {
      fileSystem().delete(new Path(path), true);
    } catch (IOException e) {
      throw failure("delete", path, e);
    }
  }

  private FileSystem fileSystem() throws IOException {
    return new Path(path).getFileSystem(hadoop.value().value());
  }

  private static long checksum(byte[] content) {
    CRC32 crc = new CRC32();
    crc.update(content);
    return crc.getValue();
  }

  private static UncheckedIOException failure(String verb, String file, IOException cause) {
    return new UncheckedIOException(
        Messages.format(
            "Could not %s the checkpoint %s (%s). Check space and permissions there, then run the same job again to resume.",
            verb, Secrets.outOfUri(file), Secrets.outOfText(String.valueOf(cause.getMessage()))),
        cause);
  }

  @Override
  public String toString() {
    return Secrets.outOfUri(path);
  }
}
