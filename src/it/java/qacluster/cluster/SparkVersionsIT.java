package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import qacluster.cluster.harness.Workspace;

/** The one jar on both lines of Spark, with and without the vector module. */
class SparkVersionsIT {
  private final Path folder = Workspace.newFolder("versions");

  @Test
  void jarIsSmallAndHoldsOnlyClassesInItsOwnPackage() throws IOException {
    assertThat(Files.size(Workspace.JAR)).isLessThan(25_000_000);
    try (ZipFile jar = new ZipFile(Workspace.JAR.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .contains("qacluster/cli/Main.class")
          .allMatch(name -> name.startsWith("qacluster/"));
    }
  }

  @Test
  void rawTextIsSplitByTheShadedDictionaryAndLosesItsStopWords() throws IOException {
    // The openings of typical documents are quoted as they stand.
    assertThat(
            new Result(Testbed.reference(Job.LDA)).text("report.html").replaceAll("<q .*?</q>", ""))
        .contains(Samples.CHINESE_WORD)
        .doesNotContain(Samples.STOP_WORD);
  }

  @Test
  void theJarFindsTheStopListsThatItHasMoved() throws IOException {
    Path texts =
        Files.writeString(
            folder.resolve("polish.txt"), "kot oraz pies\nrower oraz auto\n".repeat(5));
    Testbed.runAll(
        "stop-list",
        Testbed.spark3(),
        List.of(
            List.of(
                "fit",
                "--model=dmm",
                "--k=2",
                "--effort=quick",
                "--stop-words=polish",
                "--input=" + texts,
                "--output=" + folder + "/result")));
    assertThat(new Result(folder.resolve("result")).summary().required("topWords").toString())
        .contains("rower")
        .doesNotContain("oraz");
  }

  @Test
  void bothLinesFitAlikeAndEachLoadsTheModelsOfTheOther() throws IOException {
    Path fittedOn4 = folder.resolve("fitted-on-4");
    List<List<String>> on3 = new ArrayList<>();
    List<List<String>> on4 = new ArrayList<>(Testbed.fits(Job.STANDARD, fittedOn4));
    for (Job job : Job.STANDARD) {
      on3.add(job.predict(fittedOn4.resolve(job.name()), folder.resolve(job + "-on-3")));
      on4.add(job.predict(Testbed.reference(job), folder.resolve(job + "-on-4")));
    }
    Testbed.runAll("fit-and-predict-on-spark4", Testbed.spark4(), on4);
    Testbed.runAll("predict-on-spark3", Testbed.spark3(), on3);

    for (Job job : Job.STANDARD) {
      new Result(fittedOn4.resolve(job.name())).assertSameAsReference(job);
      List<String> labels = new Result(folder.resolve(job + "-on-3")).labels();
      assertThat(labels)
          .hasSize(job.rows())
          .isEqualTo(new Result(folder.resolve(job + "-on-4")).labels());
      assertThat(labels.stream().map(row -> row.split(",")[1]).distinct()).hasSizeGreaterThan(1);
    }
  }

  @Test
  void shardsOnForkedExecutorsOfSpark4WithKryo() throws IOException {
    Testbed.spark4()
        .clusterScript("local-cluster")
        .args("--master", "local-cluster[2,1,1024]")
        .args("--conf", "spark.serializer=org.apache.spark.serializer.KryoSerializer")
        .args(Job.SHARDED.fit(Testbed.inputs(), folder.resolve("result")))
        .succeed();

    new Result(folder.resolve("result")).assertSameAsReference(Job.SHARDED);
  }

  @Test
  void withoutTheModuleItNamesTheFlagAndGivesTheSameLabels() throws IOException {
    String log =
        Testbed.spark3()
            .submit("scalar")
            .args("--master", "local[1]", Workspace.JAR)
            .args(Job.GMM.fit(Testbed.inputs(), folder.resolve("result")))
            .succeed();

    assertThat(log).contains("--add-modules=jdk.incubator.vector");
    new Result(folder.resolve("result")).assertSameAsReference(Job.GMM, "scalar");
  }

  @Test
  void theFirstSpark4FitsAlike() throws IOException {
    Testbed.runAll(
        "fit-on-spark4.0", Testbed.newSpark4("4.0.0"), Testbed.fits(Job.STANDARD, folder));
    for (Job job : Job.STANDARD) {
      new Result(folder.resolve(job.name())).assertSameAsReference(job);
    }
  }

  /** A class of a later Java is to this JVM what ours are to Java 8 or 11. */
  @Test
  void anOldJavaIsToldWhatToDoByAnEntryPointThatItCanLoad() throws IOException {
    Path jar = Files.copy(Workspace.JAR, folder.resolve("later.jar"));
    int majorVersionAt = 7;
    try (FileSystem classes = FileSystems.newFileSystem(jar)) {
      assertThat(Files.readAllBytes(classes.getPath("qacluster/cli/Main.class"))[majorVersionAt])
          .as("Java 8")
          .isEqualTo((byte) 52);
      Path application = classes.getPath("qacluster/cli/Application.class");
      byte[] bytes = Files.readAllBytes(application);
      bytes[majorVersionAt] = Byte.MAX_VALUE;
      Files.write(application, bytes);
    }
    assertThat(Testbed.spark3().submit("old-java").args(jar, "--help").fail())
        .contains("Error: qacluster needs Java 17 or later", "JAVA_HOME")
        .doesNotContain("\tat ");
  }
}
