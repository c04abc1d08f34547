package qacluster.engine.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class ShardCodecTest {
  /** The last point is the first that floats cannot hold. */
  static Stream<Arguments> layouts() {
    List<ParsedRow> documents =
        Stream.of(new int[] {1}, new int[] {0}, new int[] {2})
            .map(words -> ParsedRow.document(3, words))
            .toList();
    return Stream.of(
        Arguments.of(
            new DataLayout.Dense(true),
            Stream.of(2, 0, 0.1)
                .map(x -> ParsedRow.point(new double[] {x.doubleValue(), 0, 3}).weighing(2.5))
                .toList()),
        Arguments.of(
            new DataLayout.Sparse(new int[] {4, 7, 9}, true),
            Stream.of(7, 4, 9)
                .map(at -> ParsedRow.sparsePoint(10, new int[] {at}, new double[] {at}))
                .toList()),
        Arguments.of(new DataLayout.Documents(false), documents),
        Arguments.of(new DataLayout.Documents(true), documents));
  }

  @ParameterizedTest
  @MethodSource("layouts")
  <D> void rowsComeBackAsTheyWentInBesideThoseSetAside(
      DataLayout<D> layout, List<ParsedRow> given) {
    List<ParsedRow> rows =
        List.of(
            given.get(0).startingFrom(new int[] {1}),
            ParsedRow.setAside(3, 11),
            given.get(1).startingFrom(new int[] {0}),
            ParsedRow.setAside(3, 12),
            given.get(2).startingFrom(new int[] {2}));
    ShardCodec<D> codec = new ShardCodec<>(layout, 3, 3);
    Shard<D> shard = codec.unfinished(0, 100, rows.iterator(), rows.size());

    assertThat(codec.unpack(shard, row -> row != 100).toList())
        .usingRecursiveComparison()
        .ignoringFields("width")
        .isEqualTo(rows.subList(1, 5));
  }
}
