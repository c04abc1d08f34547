package qacluster.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.apache.commons.lang3.function.Failable;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import qacluster.LocalSpark;
import qacluster.report.svg.Palette;

/** The guide's picture: what each model's default fit makes of clusters of four shapes. */
final class Shapes {
  private static final int K = 3;
  private static final int POINTS = 450;
  private static final int PANEL = 170;
  private static final int LEFT = 80;
  private static final int TOP = 26;
  private static final List<String> MODELS = List.of("kmeans", "gmm", "spectral");

  /** Draws a point of a cluster, within about 1 of the origin. */
  private record Shape(String name, BiFunction<Integer, SplittableRandom, Vector> point) {}

  private static final List<Shape> SHAPES =
      List.of(
          new Shape("Round", (c, random) -> around(onCircle(0.55, c * 2.1), 0.13, 0.13, random)),
          new Shape(
              "Unequal spreads",
              (c, random) -> {
                double spread = c == 1 ? 0.3 : 0.06;
                return around(Vectors.dense(0.6 * (c - 1), 0), spread, spread, random);
              }),
          new Shape(
              "Stretched",
              (c, random) -> around(Vectors.dense(0, 0.3 * (c - 1)), 0.35, 0.04, random)),
          new Shape(
              "Rings",
              (c, random) ->
                  around(
                      onCircle(0.1 + 0.42 * c, random.nextDouble(2 * Math.PI)),
                      0.025,
                      0.025,
                      random)));

  private Shapes() {}

  static String picture(Runs runs) {
    StringBuilder svg =
        new StringBuilder(
            Table.format(
                "<svg xmlns='http://www.w3.org/2000/svg' width='%d' height='%d' font-family='sans-serif' font-size='14' text-anchor='middle'>%n"
                    + "<rect width='100%%' height='100%%' fill='white'/>%n",
                LEFT + SHAPES.size() * PANEL, TOP + MODELS.size() * PANEL));
    for (int row = 0; row < MODELS.size(); row++) {
      svg.append(text(LEFT / 2, TOP + row * PANEL + PANEL / 2, MODELS.get(row)));
    }
    for (int column = 0; column < SHAPES.size(); column++) {
      int x = LEFT + column * PANEL + PANEL / 2;
      svg.append(text(x, TOP - 8, SHAPES.get(column).name));
      for (int row = 0; row < MODELS.size(); row++) {
        svg.append(dots(SHAPES.get(column), MODELS.get(row), x, TOP + row * PANEL + PANEL / 2));
      }
    }
    Failable.run(() -> Files.writeString(Path.of("docs/shapes.svg"), svg + "</svg>\n"));
    return "![The clusters that three models find in four kinds of points](shapes.svg)\n";
  }

  private static String dots(Shape shape, String model, int x, int y) {
    SplittableRandom random = new SplittableRandom(1);
    int[] labels = IntStream.range(0, POINTS).map(i -> i % K).toArray();
    Data data =
        new Data(IntStream.of(labels).mapToObj(c -> shape.point.apply(c, random)).toList(), labels);
    List<Row> rows =
        new Case(shape.name, "", model, K)
            .untuned()
            .fit(data.frame(LocalSpark.session()))
            .summary()
            .predictions()
            .select("features", "prediction")
            .collectAsList();
    StringBuilder paths = new StringBuilder();
    for (int cluster = 0; cluster < K; cluster++) {
      paths.append(
          "<path stroke='%s' stroke-width='3.5' stroke-linecap='round' d='"
              .formatted(Palette.colour(cluster)));
      for (Row row : rows) {
        if (row.getInt(1) == cluster) {
          Vector point = row.getAs(0);
          paths.append(
              Table.format(
                  "M%.0f %.0fh0",
                  x + 0.43 * PANEL * point.apply(0), y - 0.43 * PANEL * point.apply(1)));
        }
      }
      paths.append("'/>\n");
    }
    return paths.toString();
  }

  private static String text(int x, int y, String words) {
    return Table.format("<text x='%d' y='%d'>%s</text>%n", x, y, words);
  }

  private static Vector onCircle(double radius, double angle) {
    return Vectors.dense(radius * Math.cos(angle), radius * Math.sin(angle));
  }

  private static Vector around(Vector centre, double wide, double high, SplittableRandom random) {
    return Vectors.dense(
        centre.apply(0) + wide * random.nextGaussian(),
        centre.apply(1) + high * random.nextGaussian());
  }
}
