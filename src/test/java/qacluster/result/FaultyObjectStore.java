package qacluster.result;

import static org.apache.hadoop.fs.CommonPathCapabilities.FS_APPEND;
import static org.apache.hadoop.fs.CommonPathCapabilities.FS_CONCAT;
import static org.apache.hadoop.fs.CommonPathCapabilities.FS_PERMISSIONS;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Set;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.Path;

/**
 * The same under the scheme {@code store}, which renames as S3A does: it copies and then deletes.
 */
public final class FaultyObjectStore extends FaultyFileSystem {

  /** Object stores do report these: GCS joins files, and ABFS has permissions even when flat. */
  @Override
  public boolean hasPathCapability(Path path, String capability) {
    return Set.of(FS_APPEND, FS_CONCAT, FS_PERMISSIONS).contains(capability);
  }

  @Override
  public boolean rename(Path source, Path target) throws IOException {
    assertThat(file(source).isDirectory()).as("%s is renamed as a folder", source).isFalse();
    fault.before("copy", source);
    if (file(target).exists()) {
      throw new FileAlreadyExistsException(target.toString());
    }
    Files.createDirectories(file(target).toPath().getParent());
    Files.createLink(file(target).toPath(), file(source).toPath());
    fault.before("delete", source);
    Files.deleteIfExists(file(source).toPath());
    return true;
  }
}
