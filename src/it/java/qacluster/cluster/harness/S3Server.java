package qacluster.cluster.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An S3 server in a network namespace that has only loopback. Its clients run there too, since
 * AWS's library would otherwise look for credentials and a region at a metadata address.
 */
public final class S3Server implements AutoCloseable {
  private static final String ENDPOINT = "http://127.0.0.1:9000";
  private static final String ACCESS_KEY = "made-up-key";
  private static final String SECRET_KEY = "made-up-secret";
  private static final String BUCKET = "bucket";

  private final Path folder = Workspace.newFolder("s3");
  private final Child server;

  public S3Server() throws IOException {
    server =
        Command.java("s3", "512m")
            .through(
                List.of(
                    "unshare",
                    "-n",
                    "--map-root-user",
                    "sh",
                    "-c",
                    "ip link set lo up && exec \"$@\"",
                    "sh"))
            .in(folder)
            .args("-cp", Maven.jarsOf("s3", List.of()) + "/*")
            .args(
                Maven.project("s3").resolve("MiniS3.java"),
                ENDPOINT,
                ACCESS_KEY,
                SECRET_KEY,
                BUCKET)
            .start();
    server.awaitOutput("Serving ");
  }

  public String uri(String key) {
    return "s3a://" + BUCKET + "/" + key;
  }

  /** The server's copy of the objects at or below a key. */
  public Path copyOf(String key) {
    return folder.resolve(BUCKET).resolve(key);
  }

  /** The keys written so far, in order. */
  public List<String> written() {
    return server
        .log()
        .lines()
        .filter(line -> line.startsWith("Wrote "))
        .map(line -> line.substring("Wrote ".length()))
        .toList();
  }

  /** Runs a submit command, which has no arguments yet, as a client in local mode. */
  public Command use(Command submit) {
    return submit
        .through(Command.entering(server.handle(), "--net"))
        .env("AWS_EC2_METADATA_DISABLED", true)
        .args("--master=local[2]")
        .args(
            Stream.of(
                    "aws.credentials.provider=org.apache.hadoop.fs.s3a.SimpleAWSCredentialsProvider",
                    "access.key=" + ACCESS_KEY,
                    "secret.key=" + SECRET_KEY,
                    "endpoint=" + ENDPOINT,
                    "endpoint.region=us-east-1",
                    "path.style.access=true",
                    "buffer.dir=" + folder.resolve("buffer"))
                .map(setting -> "--conf=spark.hadoop.fs.s3a." + setting)
                .toList());
  }

  /** Starts a job, and kills it while the server copies an object to this key. */
  public void killWhileCopying(String key, Command job) throws IOException {
    Path hold = Files.writeString(folder.resolve("hold"), key);
    try (Child running = job.start()) {
      running.await(
          "a copy to " + key,
          () -> Optional.of(server.log()).filter(log -> log.contains("Holding " + key)));
    } finally {
      Files.delete(hold);
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
