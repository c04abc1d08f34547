package qacluster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import org.apache.commons.lang3.SystemUtils;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.spark.sql.SparkSession;

/** Where every reader and writer takes its file systems' settings from. */
public final class HadoopSettings {
  private static final int ALL_PERMISSIONS = 0777;

  private HadoopSettings() {}

  /** A copy of the context's, with those of the session on top, as Spark's own sources have it. */
  public static Configuration of(SparkSession spark) {
    return spark.sessionState().newHadoopConf();
  }

  /**
   * What to set before writing at a URI. On a local disk Hadoop would put its own umask, by default
   * 022, in place of this process's.
   */
  public static Map<String, String> forWriting(String uri, Configuration hadoop)
      throws IOException {
    String scheme = new Path(uri).toUri().getScheme();
    if (!"file"
            .equalsIgnoreCase(
                scheme == null ? FileSystem.getDefaultUri(hadoop).getScheme() : scheme)
        || !SystemUtils.IS_OS_UNIX) {
      return Map.of();
    }
    int umask = umaskOfProcess();
    int configured = FsPermission.getUMask(hadoop).toShort();
    // A site's stricter mask still holds.
    umask |= configured == FsPermission.DEFAULT_UMASK ? 0 : configured;
    return umask == configured
        ? Map.of()
        : Map.of(
            FsPermission.UMASK_LABEL,
            Messages.format("%03o", umask),
            // A cached file system has the settings of its first user.
            "fs.file.impl.disable.cache",
            "true");
  }

  /** A copy with those settings. */
  public static Configuration writingAt(String uri, Configuration hadoop) throws IOException {
    Configuration copy = new Configuration(hadoop);
    forWriting(uri, hadoop).forEach(copy::set);
    return copy;
  }

  /** Java shows it only in the mode of a new folder. */
  private static int umaskOfProcess() throws IOException {
    java.nio.file.Path probe =
        Files.createTempDirectory(
            "qacluster",
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwxrwxrwx")));
    try {
      String mode = PosixFilePermissions.toString(Files.getPosixFilePermissions(probe));
      return ALL_PERMISSIONS & ~FsPermission.valueOf("d" + mode).toShort();
    } finally {
      Files.delete(probe);
    }
  }
}
