package qacluster.cluster.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The test cluster's files, by way of Hadoop's tools on its head. */
public final class Hdfs {
  private static final Pattern ANSWER = Pattern.compile("(?s)(.*)Status (-?\\d+)\\.\\n");

  private final Child shell;

  Hdfs(String cluster, Host head) {
    shell =
        head.use(new Command(cluster + "-files", HadoopCluster.programs().resolve("hadoop")))
            .args(Maven.project("hadoop").resolve("FileShell.java"))
            .start();
  }

  /** What {@code hadoop fs} prints for the user analyst. It must succeed. */
  public String fs(Object... arguments) {
    return run("analyst", "fs", arguments).require();
  }

  /** The same for the superuser, with the tool fs, dfsadmin or crypto. */
  public String administer(String tool, Object... arguments) {
    return run("hadoop", tool, arguments).require();
  }

  /** Whether anything matches a path, which may be a glob. */
  public boolean exists(String path) {
    return run("analyst", "fs", "-ls", "-d", path).status == 0;
  }

  /** Copies a local file or folder to {@code path}, and returns that. */
  public String upload(Path local, String path) {
    fs("-mkdir", "-p", path.substring(0, path.lastIndexOf('/') + 1));
    fs("-put", "-f", "-d", "-t", 16, local.toUri(), path);
    return path;
  }

  public void write(String path, String content) throws IOException {
    upload(Files.writeString(Workspace.newFolder("upload").resolve("file"), content), path);
  }

  /** Copies what is at a path, if anything, into a folder. */
  public void download(String path, Path folder) {
    if (exists(path)) {
      fs("-get", path, folder);
    }
  }

  private record Answer(String output, int status) {
    String require() {
      if (status != 0) {
        throw new AssertionError("Exit status " + status + ": " + output);
      }
      return output;
    }
  }

  private synchronized Answer run(String user, String tool, Object... arguments) {
    int before = shell.log().length();
    shell.tell(
        Stream.concat(Stream.of(user, tool), Stream.of(arguments))
            .map(Object::toString)
            .collect(Collectors.joining("\t")));
    Matcher answer =
        shell.await(
            "an answer",
            () ->
                Optional.of(ANSWER.matcher(shell.log().substring(before)))
                    .filter(Matcher::lookingAt));
    return new Answer(answer.group(1), Integer.parseInt(answer.group(2)));
  }
}
