package qacluster.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How the submit scripts part Spark's options from the job's, and add to them. */
class ScriptOptionsTest {
  @TempDir Path temp;

  /** The lines that a snippet prints after common.sh has split the arguments. */
  private List<String> after(String snippet, String... arguments) throws Exception {
    String script =
        "set -euo pipefail; source submit-scripts/common.sh; split_arguments \"$@\"; " + snippet;
    List<String> command = new ArrayList<>(List.of("bash", "-c", script, "local.sh"));
    command.addAll(List.of(arguments));
    ProcessBuilder shell = new ProcessBuilder(command).redirectErrorStream(true);
    shell.environment().put("SPARK_CONF_DIR", temp.toString());
    return new String(shell.start().getInputStream().readAllBytes(), UTF_8).lines().toList();
  }

  @Test
  void wordsStayWholeAndAValueIsNotTakenForTheCommand() throws Exception {
    assertThat(
            after(
                "printf '%s\\n' \"${spark_options[@]}\" / \"${job_arguments[@]}\"",
                "--name",
                "fit",
                "--verbose",
                "-c",
                "a=b c",
                "fit",
                "--input",
                "it's $HOME/*",
                "--master"))
        .containsExactly(
            "--name=fit",
            "--verbose",
            "--conf=a=b c",
            "/",
            "fit",
            "--input",
            "it's $HOME/*",
            "--master");
    assertThat(after("", "--master")).singleElement().asString().contains("--master needs a value");
  }

  @Test
  void theUsersSettingsAndJavaOptionsAreKept() throws Exception {
    Files.writeString(
        temp.resolve("spark-defaults.conf"),
        "spark.master yarn\nspark.executor.extraJavaOptions = -Da \\\n  -Db\n");
    assertThat(
            after(
                "default_setting spark.master local --master; default_setting spark.driver.memory 2g --driver-memory;"
                    + " add_java_options driver -Dours; add_java_options executor -Dours; printf '%s\\n' \"${spark_options[@]:1}\"",
                "--conf", "spark.driver.extraJavaOptions=-Dx=\"y z\"", "fit"))
        .containsExactly(
            "--conf=spark.driver.memory=2g",
            "--driver-java-options=-Dours -Dx=\"y z\"",
            "--conf=spark.executor.extraJavaOptions=-Dours -Da -Db");
  }

  @Test
  void theUsersGarbageCollectorIsTheOnlyOne() throws Exception {
    String snippet = "source submit-scripts/this-machine.sh; heap_options";
    assertThat(after(snippet, "fit")).singleElement().asString().contains("-XX:+UseParallelGC");
    assertThat(after(snippet, "--driver-java-options", "-XX:+UseG1GC", "fit")).isEmpty();
  }
}
