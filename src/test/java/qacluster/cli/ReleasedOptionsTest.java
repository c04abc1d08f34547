package qacluster.cli;

import static org.assertj.core.api.Assertions.assertThatCode;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ReleasedOptionsTest {
  @ParameterizedTest
  @MethodSource("qacluster.cli.ReleasedOptions#commandLines")
  void aReleasedCommandLineStillParses(String line) {
    assertThatCode(() -> ReleasedOptions.parse(line.split(" ")))
        .as(line)
        .doesNotThrowAnyException();
  }
}
