package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.LocalSpark;
import qacluster.input.Input;

/** Values that lie inside lists and objects, or are written in unusual ways. */
class InputNestingTest extends InputFixture {
  private Input any(Object input, String... more) {
    return options(input, more).read(LocalSpark.session(), Input.Kind.ANY);
  }

  private Path json(String lines) {
    return write("in.jsonl", lines.replace('\'', '"'));
  }

  @Test
  void theTurnsOfAChatAreItsText() {
    Path chats =
        json(
            "{'channel':'web chat','messages':[{'role':'user','content':'my card was declined today'},{'role':'bot','content':'let me look at that'}]}\n"
                .repeat(2));

    for (Input input :
        List.of(
            any(chats),
            any(chats, "--text-column", "messages"),
            any(chats, "--text-column", "messages.content"))) {
      assertThat(show(input).get(1))
          .contains("declined today", "look at that")
          .doesNotContain("bot", "web chat");
    }
  }

  @Test
  void aVectorInsideAListIsFoundWithTheCallersId() {
    String answer =
        "{'id':'req%s','custom_id':'doc%<s','body':{'data':[{'index':0,'embedding':[%<s,2,3]}],'usage':{'tokens':7}}}\n";
    assertThat(show(any(json(answer.formatted(4) + answer.formatted(5)))))
        .containsExactly("doc4|[4.0, 2.0, 3.0]", "doc5|[5.0, 2.0, 3.0]");
  }

  /** pyarrow wrote the file, in two groups of rows. */
  @Test
  void vectorsMayBeFloat16() {
    assertThat(show(any("src/test/resources/qacluster/job/float16.parquet")))
        .containsExactly(
            "a|[1.5, -2.0, 0.25]", "b|[65504.0, 0.0, " + 0x1p-14 + "]", "c|[-0.5, 3.0, 1.0]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      "$1,200.50" | -$3    | 1200.5 | -3.0
      "$1,200"    | ($3.5) | 1200.0 | -3.5
      30.5%       | 4 %    | 30.5   | 4.0
      12 kg       | 1.5kg  | 12.0   | 1.5
      "2,5 €"     | 7 €    | 2.5    | 7.0
      1 day       | 3 days | 1.0    | 3.0
      """)
  void aNumberMayCarryItsColumnsUnit(String first, String second, double one, double two) {
    assertThat(show(points(write("t.csv", "amount,x\n" + first + ",1\n" + second + ",2\n"))))
        .containsExactly("0|[" + one + ", 1.0]", "1|[" + two + ", 2.0]");
  }

  @Test
  void aColumnOfTwoUnitsIsNeverReadAsOne() {
    String rows =
        IntStream.range(0, 50).mapToObj(i -> i + ".5 kg,1.5\n").collect(Collectors.joining());
    Input input = points(write("t.csv", "mass,x\n" + rows + "7 lb,4\n"));

    assertThat(input.featureNames()).containsExactly("x");
    assertThat(input.notices()).contains("Left out as text or dates: mass.");
  }

  @Test
  void amountsOfManyDigitsAreNoIds() {
    Random random = new Random(1);
    String rows =
        random
            .ints(60, 100_000_000, 999_999_999)
            .mapToObj(amount -> amount + ",0.5\n")
            .collect(Collectors.joining());
    assertThat(points(write("t.csv", "revenue,margin\n" + rows)).featureNames())
        .containsExactly("revenue", "margin");
  }

  @Test
  void furtherHeaderRowsLeaveTheNamesOfTheFirst() {
    Input input =
        points(
            write(
                "t.csv",
                "Q1,Q2\nThe bus is on time,The fare is fair\nQID1,QID2\n"
                    + "1,5\n4,2\n".repeat(6)));

    assertThat(input.featureNames()).containsExactly("Q1", "Q2");
    assertThat(input.count()).isEqualTo(12);
  }

  @Test
  void aLateQuoteInAFileWithoutQuotingIsText() {
    String lines = "a|some plain words here\n".repeat(1500) + "b|\"Quoted\" and then more\n";
    assertThat(show(documents(write("t.txt", "label|text\n" + lines))))
        .hasSize(1501)
        .last()
        .asString()
        .endsWith("\"Quoted\" and then more");
  }
}
