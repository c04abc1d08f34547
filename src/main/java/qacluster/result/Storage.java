package qacluster.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.apache.commons.codec.digest.DigestUtils;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathIsNotEmptyDirectoryException;
import org.apache.hadoop.fs.RawLocalFileSystem;
import qacluster.CurrentUser;
import qacluster.UserError;

/** A Hadoop file system without the surprises that would endanger a result. */
final class Storage {
  /** How long an attempt may take between a look at an object store and the change that follows. */
  static final String PAUSE = "qacluster.overwrite.pause";

  private static final int PAUSE_MILLIS = 2000;
  private static final int DELETE_TRIES = 10;

  /** An object store copies a file to rename it, and can do many at once. */
  private static final int PARALLEL_COPIES = 16;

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

  /** False for a missing path. */
  boolean isEncrypted(Path path) throws IOException {
    return exists(path) && files.getFileStatus(path).isEncrypted();
  }

  /** The entries of a folder; of a file, the file itself; of a missing path, none. */
  List<Path> list(Path path) throws IOException {
    return entries(path).stream().map(FileStatus::getPath).toList();
  }

  private List<FileStatus> entries(Path path) throws IOException {
    try {
      return Arrays.stream(files.listStatus(path)).sorted().toList();
    } catch (IOException e) {
      // A local folder that vanishes while it is listed gives a plain IOException.
      if (e instanceof FileNotFoundException || !exists(path)) {
        return List.of();
      }
      throw e;
    }
  }

  /** The paths from a folder to all the files below those of its entries that are accepted. */
  List<String> filesIn(Path folder, Predicate<String> accepted) throws IOException {
    List<String> found = new ArrayList<>();
    for (FileStatus entry : entries(folder)) {
      String name = entry.getPath().getName();
      if (accepted.test(name) && entry.isDirectory() && !isLink(entry.getPath())) {
        filesIn(entry.getPath(), inner -> true).forEach(inner -> found.add(name + "/" + inner));
      } else if (accepted.test(name)) {
        found.add(name);
      }
    }
    return found;
  }

  private boolean isLink(Path path) {
    return files instanceof RawLocalFileSystem local
        && Files.isSymbolicLink(local.pathToFile(path).toPath());
  }

  /**
   * Hadoop has no name for atomic renames. A local disk shows itself by truncating files. HDFS 3.3
   * does not report that, but it has ACLs, as ABFS has just where its folders are real.
   */
  boolean isObjectStore(Path path) throws IOException {
    return !files.hasPathCapability(path, CommonPathCapabilities.FS_TRUNCATE)
        && !files.hasPathCapability(path, CommonPathCapabilities.FS_ACLS);
  }

  void pause() throws IOException {
    try {
      Thread.sleep(files.getConf().getTimeDuration(PAUSE, PAUSE_MILLIS, TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      throw interrupted(e);
    }
  }

  /** Acts on some files at a place. After a failure nothing goes on in the background. */
  void forEach(Path place, List<String> names, IOConsumer<String> action) throws IOException {
    if (!isObjectStore(place)) {
      for (String name : names) {
        action.accept(name);
      }
      return;
    }
    ExecutorService threads = Executors.newFixedThreadPool(PARALLEL_COPIES);
    try {
      for (Future<String> outcome :
          threads.invokeAll(
              names.stream()
                  .map(
                      name ->
                          CurrentUser.acting(
                              () -> {
                                action.accept(name);
                                return name;
                              }))
                  .toList())) {
        outcome.get();
      }
    } catch (ExecutionException e) {
      ExceptionUtils.rethrow(e.getCause());
    } catch (InterruptedException e) {
      throw interrupted(e);
    } finally {
      threads.shutdownNow();
    }
  }

  private static IOException interrupted(InterruptedException cause) {
    Thread.currentThread().interrupt();
    return new IOException("interrupted", cause);
  }

  void makeFolder(Path folder) throws IOException {
    if (!files.mkdirs(folder) && !exists(folder)) {
      throw new IOException("cannot make the folder " + folder);
    }
  }

  String read(Path file) throws IOException {
    try (InputStream in = files.open(file)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  String digest(Path file) throws IOException {
    try (InputStream in = files.open(file)) {
      return DigestUtils.sha256Hex(in);
    }
  }

  void write(Path file, String text) throws IOException {
    try (OutputStream out = files.create(file, true)) {
      out.write(text.getBytes(UTF_8));
    }
  }

  /** A folder's deletion can fail when another attempt is deleting it too. */
  void delete(Path path) throws IOException {
    for (int tries = 1; ; tries++) {
      try {
        files.delete(path, true);
        return;
      } catch (IOException e) {
        if (tries == DELETE_TRIES) {
          throw e;
        }
      }
    }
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

  /** Does nothing if the source is gone, as another attempt has then moved or removed it. */
  void moveFile(Path source, Path target) throws IOException {
    try {
      rename(source, target);
    } catch (IOException e) {
      if (exists(source)) {
        if (!exists(target)) {
          throw e;
        }
        // An object store copies and then deletes, and an attempt was killed in between.
        delete(source);
      }
    }
  }

  /** Does nothing if the source is gone or the target taken. */
  void moveFolder(Path source, Path target) throws IOException {
    try {
      if (exists(source) && !exists(target)) {
        rename(source, target);
      }
    } catch (IOException e) {
      if (exists(source) && !exists(target)) {
        throw e;
      }
    }
  }

  private void rename(Path source, Path target) throws IOException {
    if (files instanceof RawLocalFileSystem local) {
      // Hadoop's own local rename falls back to copying.
      Files.move(
          local.pathToFile(source).toPath(),
          local.pathToFile(target).toPath(),
          StandardCopyOption.ATOMIC_MOVE);
    } else if (!files.rename(source, target)) {
      throw new IOException("cannot rename " + source + " to " + target);
    }
  }
}
