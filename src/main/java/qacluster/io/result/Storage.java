package qacluster.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathIsNotEmptyDirectoryException;
import org.apache.hadoop.fs.RawLocalFileSystem;
import qacluster.UserError;

/** A Hadoop file system without the surprises that would endanger a result. */
final class Storage {
  private final FileSystem files;

  private Storage(FileSystem files) {
    // Checksum side files would clutter a result, and make it unreadable after an edit by hand.
    this.files = files instanceof ChecksumFileSystem summed ? summed.getRawFileSystem() : files;
  }

  static Storage of(String uri, Configuration hadoop) {
    try {
      return new Storage(new Path(uri).getFileSystem(hadoop));
    } catch (IOException | IllegalArgumentException e) {
      throw new UserError("Cannot use '" + uri + "' as a path: " + e.getMessage(), e);
    }
  }

  /** The one absolute name of a path; on a local disk, links are followed. */
  Path resolve(String uri) throws IOException {
    Path path = files.makeQualified(new Path(uri));
    return files instanceof RawLocalFileSystem local
        ? files.makeQualified(new Path(local.pathToFile(path).getCanonicalPath()))
        : path;
  }

  boolean exists(Path path) throws IOException {
    return files.exists(path);
  }

  /** The entries of a folder; of a file, the file itself; of a missing path, none. */
  List<Path> list(Path path) throws IOException {
    try {
      return Arrays.stream(files.listStatus(path)).map(FileStatus::getPath).sorted().toList();
    } catch (IOException e) {
      // A local folder that vanishes while it is listed gives a plain IOException.
      if (e instanceof FileNotFoundException || !exists(path)) {
        return List.of();
      }
      throw e;
    }
  }

  String read(Path file) throws IOException {
    try (InputStream in = files.open(file)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  void write(Path file, String text) throws IOException {
    try (OutputStream out = files.create(file, true)) {
      out.write(text.getBytes(UTF_8));
    }
  }

  void delete(Path path) throws IOException {
    files.delete(path, true);
  }

  void deleteIfEmpty(Path folder) throws IOException {
    try {
      if (files instanceof RawLocalFileSystem local) {
        // Hadoop's local delete looks first and then removes whatever has arrived since.
        if (local.pathToFile(folder).isDirectory()) {
          Files.delete(local.pathToFile(folder).toPath());
        }
      } else if (list(folder).isEmpty()) {
        files.delete(folder, false);
      }
    } catch (DirectoryNotEmptyException | PathIsNotEmptyDirectoryException e) {
      return;
    } catch (IOException e) {
      if (exists(folder) && list(folder).isEmpty()) {
        throw e;
      }
    }
  }

  /**
   * Renames in one step. Does nothing and returns false if the source is gone or the target taken,
   * which is how a race with another attempt is lost.
   */
  boolean move(Path source, Path target) throws IOException {
    try {
      return !exists(target) && rename(source, target);
    } catch (IOException e) {
      if (exists(source) && !exists(target)) {
        throw e;
      }
      return false;
    }
  }

  private boolean rename(Path source, Path target) throws IOException {
    if (files instanceof RawLocalFileSystem local) {
      // Hadoop's own local rename falls back to copying, marker and all.
      Files.move(
          local.pathToFile(source).toPath(),
          local.pathToFile(target).toPath(),
          StandardCopyOption.ATOMIC_MOVE);
      return true;
    }
    if (!files.rename(source, target)) {
      throw new IOException("cannot rename " + source + " to " + target);
    }
    // If the target appeared just now, Hadoop has moved the source into it.
    Path nested = new Path(target, source.getName());
    if (exists(nested)) {
      files.rename(nested, source);
      return false;
    }
    return true;
  }
}
