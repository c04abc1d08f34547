package qacluster.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import qacluster.cluster.harness.HadoopCluster;
import qacluster.cluster.harness.Workspace;

/** A result folder read without the product's help. */
final class Result {
  private final Path folder;
  private final FileSystem files;

  Result(Object location) throws IOException {
    folder = new Path(location.toString());
    files = folder.getFileSystem(new Configuration());
  }

  /** As it stands now on a cluster's HDFS, with its work folder. */
  static Result on(HadoopCluster cluster, String path) throws IOException {
    java.nio.file.Path copies = Workspace.newFolder("result");
    cluster.hdfs().download(path, copies);
    cluster.hdfs().download(workFolder(new Path(path)).toString(), copies);
    return new Result(copies.resolve(new Path(path).getName()));
  }

  boolean isComplete() throws IOException {
    return files.exists(new Path(folder, "_SUCCESS"));
  }

  boolean hasCheckpoint() throws IOException {
    return files.globStatus(new Path(workFolder(folder), "checkpoint-*/*")).length > 0;
  }

  JsonNode summary() throws IOException {
    return new ObjectMapper().readTree(text("summary.json"));
  }

  String text(String entry) throws IOException {
    try (InputStream in = files.open(new Path(folder, entry))) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }

  /** Every row's {@code id,cluster}, sorted. */
  List<String> labels() throws IOException {
    List<String> labels = new ArrayList<>();
    for (String part : names(new Path(folder, "assignments"))) {
      if (part.endsWith(".csv")) {
        text("assignments/" + part)
            .lines()
            .skip(1)
            .forEach(row -> labels.add(row.replaceFirst("^([^,]*,[^,]*).*", "$1")));
      }
    }
    return labels.stream().sorted().toList();
  }

  /** The trace without its seconds. Equal traces show an equal search, and not just an easy one. */
  private List<String> course() throws IOException {
    return text("trace.csv").lines().map(row -> row.substring(0, row.lastIndexOf(','))).toList();
  }

  /** Fails unless this is one whole result, equal to the job's reference, with no leftovers. */
  void assertSameAsReference(Job job, String kernel) throws IOException {
    Result reference = new Result(Testbed.reference(job));
    assertThat(isComplete()).as("_SUCCESS in " + folder).isTrue();
    assertThat(names(folder)).isEqualTo(reference.names(reference.folder));
    assertThat(files.exists(workFolder(folder))).as("unfinished work is left").isFalse();
    assertThat(labels()).hasSize(job.rows()).isEqualTo(reference.labels());
    assertThat(summary().required("replicaEnergies"))
        .isEqualTo(reference.summary().required("replicaEnergies"));
    assertThat(course()).isEqualTo(reference.course());
    assertThat(summary().required("kernel").asText()).isEqualTo(kernel);
  }

  void assertSameAsReference(Job job) throws IOException {
    assertSameAsReference(job, "vector");
  }

  private static Path workFolder(Path folder) {
    return new Path(folder.getParent(), "." + folder.getName() + ".qacluster");
  }

  private List<String> names(Path parent) throws IOException {
    return Arrays.stream(files.listStatus(parent))
        .map(FileStatus::getPath)
        .map(Path::getName)
        .sorted()
        .toList();
  }
}
