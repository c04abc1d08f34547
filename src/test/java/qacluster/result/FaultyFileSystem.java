package qacluster.result;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FilterFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.hdfs.client.DfsPathCapabilities;
import org.apache.hadoop.util.Progressable;

/** The local disk under the scheme {@code faulty}: it renames as HDFS does, and fails on demand. */
public class FaultyFileSystem extends FilterFileSystem {
  /** Runs before each operation, and may throw. */
  public interface Fault {
    void before(String operation, Path path) throws IOException;
  }

  public static final Fault NONE = (operation, path) -> {};
  static volatile Fault fault = NONE;

  public FaultyFileSystem() {
    super(new Disk());
  }

  public static void inject(Fault next) {
    fault = next;
  }

  public static Configuration register(Configuration hadoop) {
    hadoop.set("fs.faulty.impl", FaultyFileSystem.class.getName());
    hadoop.set("fs.store.impl", FaultyObjectStore.class.getName());
    hadoop.set(Storage.PAUSE, "0ms");
    return hadoop;
  }

  /** Any user and host will do. */
  @Override
  protected void checkPath(Path path) {}

  /** What the HDFS client on the class path reports. */
  @Override
  public boolean hasPathCapability(Path path, String capability) {
    return DfsPathCapabilities.hasPathCapability(path, capability).orElse(false);
  }

  @Override
  public FSDataOutputStream create(
      Path path,
      FsPermission mode,
      boolean overwrite,
      int buffer,
      short copies,
      long block,
      Progressable progress)
      throws IOException {
    fault.before("create", path);
    return super.create(path, mode, overwrite, buffer, copies, block, progress);
  }

  @Override
  public FSDataInputStream open(Path path, int buffer) throws IOException {
    fault.before("open", path);
    return super.open(path, buffer);
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    fault.before("status", path);
    return super.getFileStatus(path);
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    fault.before("list", path);
    return super.listStatus(path);
  }

  /** Deletes entry by entry, so that a fault can strike halfway. */
  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    if (recursive && file(path).isDirectory()) {
      for (FileStatus entry : super.listStatus(path)) {
        delete(entry.getPath(), true);
      }
    }
    fault.before("delete", path);
    return super.delete(path, recursive);
  }

  @Override
  public boolean rename(Path source, Path target) throws IOException {
    fault.before("rename", source);
    File to = file(target).isDirectory() ? new File(file(target), source.getName()) : file(target);
    return !to.exists() && file(source).renameTo(to);
  }

  static File file(Path path) {
    return new File(path.toUri().getPath());
  }

  private static final class Disk extends RawLocalFileSystem {
    private URI uri;

    @Override
    public void initialize(URI name, Configuration hadoop) throws IOException {
      uri = URI.create(name.getScheme() + ":///");
      super.initialize(name, hadoop);
    }

    @Override
    public URI getUri() {
      return uri == null ? super.getUri() : uri;
    }

    @Override
    protected void checkPath(Path path) {}

    /** Hadoop would start a chmod process for each file. */
    @Override
    public void setPermission(Path path, FsPermission mode) {}

    /** A plain status, as Hadoop's lazy one works only under the scheme {@code file}. */
    @Override
    public FileStatus getFileStatus(Path path) throws IOException {
      FileStatus lazy = super.getFileStatus(path);
      return new FileStatus(
          lazy.getLen(),
          lazy.isDirectory(),
          1,
          lazy.getBlockSize(),
          lazy.getModificationTime(),
          path.toUri().getAuthority() == null ? lazy.getPath() : path);
    }
  }
}
