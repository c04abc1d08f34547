package qacluster.input.files;

import java.io.Closeable;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import qacluster.Messages;
import qacluster.input.InputLimits;

/**
 * A zip file on any Hadoop file system. A path names one of its entries as {@code archive!/entry}.
 */
public final class Archive implements Closeable {
  public static final String SEPARATOR = "!/";
  public static final String MAGIC = "PK\3\4";

  /** The entry that makes it an Excel workbook. */
  static final String WORKBOOK = "xl/workbook.xml";

  private final long unpackedLimit;
  private final ZipFile zip;

  Archive(FileSystem system, Path path) throws IOException {
    long length = system.getFileStatus(path).getLen();
    unpackedLimit = InputLimits.unpackedBytes(length);
    SeekableByteChannel channel = new ReadOnlyChannel(system.open(path), length);
    try {
      zip = new ZipFile(channel, path.toString(), "UTF8", true, true);
    } catch (IOException | IllegalArgumentException e) {
      channel.close();
      throw Compression.damaged();
    }
  }

  /** Its files. The sizes that it declares are checked here, and the true ones while reading. */
  public List<ZipArchiveEntry> entries() {
    List<ZipArchiveEntry> entries =
        Collections.list(zip.getEntries()).stream().filter(entry -> !entry.isDirectory()).toList();
    if (entries.stream().mapToDouble(ZipArchiveEntry::getSize).sum() > unpackedLimit) {
      throw Compression.tooLarge(unpackedLimit);
    }
    return entries;
  }

  boolean has(String entry) {
    return zip.getEntry(entry) != null;
  }

  /** Refuses an entry that fails its checksum, or is longer than it declares. */
  public InputStream open(String name) {
    ZipArchiveEntry entry = zip.getEntry(name);
    if (entry == null) {
      throw new RowFault(
          0,
          "the archive has no "
              + Messages.quote(name)
              + ". Check the name, or copy the file again");
    }
    if (!zip.canReadEntryData(entry)) {
      throw new RowFault(
          0, "the archive is encrypted or packed in an unusual way. Unpack it first");
    }
    try {
      return Compression.guarded(
          new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] bytes, int at, int length) throws IOException {
              int count = super.read(bytes, at, length);
              if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                throw Compression.damaged();
              }
              return count;
            }
          },
          Math.min(unpackedLimit, entry.getSize()));
    } catch (IOException e) {
      throw Compression.damaged();
    }
  }

  /** The same, where closing the entry closes this archive, and so does a failure. */
  InputStream openOnly(String name) throws IOException {
    try {
      return new FilterInputStream(open(name)) {
        @Override
        public void close() throws IOException {
          zip.close();
        }
      };
    } catch (RuntimeException e) {
      zip.close();
      throw e;
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private static final class ReadOnlyChannel implements SeekableByteChannel {
    private final FSDataInputStream in;
    private final long length;
    private long position;
    private boolean open = true;

    ReadOnlyChannel(FSDataInputStream in, long length) {
      this.in = in;
      this.length = length;
    }

    @Override
    public int read(ByteBuffer into) throws IOException {
      if (position < 0 || position >= length) {
        return -1;
      }
      byte[] bytes = new byte[(int) Math.min(into.remaining(), length - position)];
      if (in.getPos() != position) {
        in.seek(position);
      }
      in.readFully(bytes);
      into.put(bytes);
      position += bytes.length;
      return bytes.length;
    }

    @Override
    public long position() {
      return position;
    }

    @Override
    public SeekableByteChannel position(long value) {
      position = value;
      return this;
    }

    @Override
    public long size() {
      return length;
    }

    @Override
    public int write(ByteBuffer from) {
      throw new NonWritableChannelException();
    }

    @Override
    public SeekableByteChannel truncate(long size) {
      throw new NonWritableChannelException();
    }

    @Override
    public boolean isOpen() {
      return open;
    }

    @Override
    public void close() throws IOException {
      open = false;
      in.close();
    }
  }
}
