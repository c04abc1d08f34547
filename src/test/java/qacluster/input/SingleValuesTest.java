package qacluster.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.junit.jupiter.api.Test;
import qacluster.UserError;

class SingleValuesTest {
  private static final List<String> MARKERS = List.of("-999", "unknown");

  private static double[] numbers(Object... values) {
    return Stream.of(values)
        .mapToDouble(value -> SingleValues.number(value, "x", MARKERS, RoleColumns.NONE))
        .toArray();
  }

  @Test
  void numbersComeInAnyTypeAndSpelling() {
    assertThat(
            numbers(
                3,
                4L,
                0.5f,
                new BigDecimal("1.25"),
                BigInteger.TEN,
                " 1e3 ",
                "2,5",
                "1,234.5",
                true,
                "No"))
        .containsExactly(3, 4, 0.5, 1.25, 10, 1000, 2.5, 1234.5, 1, 0);
    assertThat(Arrays.stream(numbers(null, "", "NA", Double.NaN, -999, "-999.0", "unknown")))
        .allMatch(number -> number.isNaN());
  }

  @Test
  void whatIsNoNumberIsRefusedWithItsColumn() {
    for (Object value :
        List.of("abc", "1,234", "5%", Double.POSITIVE_INFINITY, List.of(1, 2), Map.of())) {
      assertThatThrownBy(() -> numbers(value))
          .isInstanceOf(UserError.class)
          .hasMessageContaining("in column 'x'");
    }
  }

  @Test
  void categoriesAreTextAndEmptyWhereMissing() {
    assertThat(
            Stream.of("red", 3.0, 3, true, "None", null, "n/a", "unknown")
                .map(value -> SingleValues.category(value, MARKERS)))
        .containsExactly("red", "3", "3", "true", "None", "", "", "");
    assertThatThrownBy(() -> SingleValues.category(List.of("a"), MARKERS))
        .isInstanceOf(UserError.class);
  }

  @Test
  void vectorsComeAsListsArraysAndTextAndAreLeftUnchanged() {
    Vector given = Vectors.dense(1, -999, 3);
    for (Object value :
        List.of(
            given,
            Arrays.asList(1, null, 3.0),
            new float[] {1, Float.NaN, 3},
            new Long[] {1L, -999L, 3L},
            "[1, nan, 3]",
            given.toSparse())) {
      assertThat(Arrays.toString(SingleValues.vector(value, "v", MARKERS).toArray()))
          .isEqualTo("[1.0, NaN, 3.0]");
    }
    assertThat(given.apply(1)).isEqualTo(-999);
    assertThat(SingleValues.vector(null, "v", MARKERS)).isNull();
    assertThat(SingleValues.vector(List.of(), "v", MARKERS)).isNull();
    for (Object value :
        List.of(1.5, List.of("a", "b"), new double[] {1, Double.NEGATIVE_INFINITY})) {
      assertThatThrownBy(() -> SingleValues.vector(value, "v", MARKERS))
          .hasMessageContaining("in column 'v'");
    }
  }

  @Test
  void aDocumentIsATextOrTokens() {
    assertThat(SingleValues.document("Two words", "t", false)).isEqualTo("Two words");
    assertThat(SingleValues.document(null, "t", false)).isEqualTo("");
    assertThat(SingleValues.document(Arrays.asList("a", null, "b"), "t", false))
        .isEqualTo(new String[] {"a", "b"});
    assertThatThrownBy(() -> SingleValues.document(new double[] {1}, "t", false))
        .hasMessageContaining("in column 't'");
  }

  @Test
  void namesMatchInAnyCaseAndComposition() {
    assertThat(SingleValues.isSameColumn(" Caf\u00e9", "cafe\u0301")).isTrue();
    assertThat(SingleValues.isSameColumn("cafe", "caf\u00e9")).isFalse();
  }
}
