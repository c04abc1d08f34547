package qacluster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.job.Failure;
import qacluster.job.SparkRuntime;

class TimeoutTest {
  @AfterEach
  void forgetTheSetting() {
    System.clearProperty(Timeout.SETTING);
  }

  @ParameterizedTest
  @ValueSource(strings = {"soon", "0", "-5s", "1.5h"})
  void aTimeThatIsNoneIsRefused(String time) {
    System.setProperty(Timeout.SETTING, time);
    try (Timeout timeout = new Timeout()) {
      assertThatThrownBy(() -> timeout.start(new SparkRuntime()))
          .hasMessageContainingAll(Timeout.SETTING, time);
    }
  }

  @Test
  void itInterruptsTheCommandAndIsNamedAsTheCause() {
    System.setProperty(Timeout.SETTING, "1s");
    try (Timeout timeout = new Timeout()) {
      timeout.start(new SparkRuntime());
      Throwable thrown = catchThrowable(() -> Thread.sleep(600_000));
      Failure failure = Failure.of(timeout.explain(thrown), List.of());
      assertThat(failure).hasMessageContaining("has run for its " + Timeout.SETTING + " of 1s");
      assertThat(failure.exitCode()).isEqualTo(1);
    }
  }
}
