package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qacluster.LocalSpark;

/** Compiles and runs the example of docs/library.md as it stands there. */
class ManualExampleTest {
  private static final String PROGRAM =
      """
      import java.nio.file.*;
      import org.apache.spark.ml.*;
      import org.apache.spark.ml.feature.*;
      import org.apache.spark.sql.*;
      import qacluster.ml.*;
      import qacluster.ml.evaluation.*;
      import qacluster.ml.feature.*;
      import qacluster.ml.tuning.*;

      public class Example {
        public static Object run(SparkSession spark, String input, Path page) throws Exception {
      %s
          return model;
        }
      }
      """;
  private static final List<List<String>> THEMES =
      List.of(
          List.of("apple", "pear", "plum", "cherry"),
          List.of("violin", "cello", "flute", "oboe"),
          List.of("granite", "basalt", "marble", "slate"));

  @TempDir Path folder;

  @Test
  void goesFromRawTextToTopicsAndAReport() throws Exception {
    String example =
        StringUtils.substringBetween(
            Files.readString(Path.of("docs/library.md")), "```java\n", "```");
    Path source = Files.writeString(folder.resolve("Example.java"), PROGRAM.formatted(example));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, errors, errors, "-proc:none", source.toString());
    assertThat(status).as(errors.toString(StandardCharsets.UTF_8)).isZero();

    Path input = Files.write(folder.resolve("texts.txt"), texts());
    Path page = folder.resolve("report.html");
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      QaLdaModel model =
          (QaLdaModel)
              loader
                  .loadClass("Example")
                  .getMethod("run", SparkSession.class, String.class, Path.class)
                  .invoke(null, LocalSpark.session(), input.toString(), page);
      assertThat(model.vocabSize()).isEqualTo(12);
      assertThat(model.topWords(4).stream().map(Set::copyOf).toList())
          .containsAll(THEMES.stream().map(Set::copyOf).toList());
    } finally {
      LocalSpark.session().catalog().clearCache();
    }
    assertThat(page)
        .content()
        .contains("Latent Dirichlet allocation", "held-out log perplexity", "basalt");
  }

  private static List<String> texts() {
    Random random = new Random(1);
    return IntStream.range(0, 90)
        .mapToObj(
            i ->
                random
                    .ints(12, 0, 4)
                    .mapToObj(THEMES.get(i % 3)::get)
                    .collect(Collectors.joining(" and the ", "The ", ".")))
        .toList();
  }
}
