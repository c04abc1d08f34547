package qacluster.cluster;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Tiny inputs with no clusters, or with overlapping ones. Their labels depend on every random draw,
 * so equal labels mean an equal run and not just an easy problem.
 */
final class Samples {
  static final int POINTS = 240;
  static final int DOCUMENTS = 120;
  static final int FILES = 6;
  static final int ROWS_IN_A_FILE = 100;
  static final String TEXT_COLUMN = "the \"body\" of it's $TEXT";
  static final String STOP_WORD = "pewter";
  static final String CHINESE_WORD = "音乐";

  private static final List<String> WORDS =
      List.of(
          ("amber basalt cedar delta ember fjord granite harbour island juniper kelp lagoon meadow"
                  + " nectar orchard pewter quarry river summit tundra upland valley willow yarrow"
                  + " 音乐 经济 学校 天气")
              .split(" "));

  private Samples() {}

  static void writeInputs(Path folder) throws IOException {
    Random random = new Random(1);
    List<String> points = new ArrayList<>(List.of("a,b,c,d"));
    for (int row = 0; row < POINTS; row++) {
      points.add(
          random
              .doubles(4)
              .mapToObj(x -> String.format(Locale.ROOT, "%.4f", x))
              .collect(joining(",")));
    }
    Files.write(folder.resolve("points.csv"), points);
    Files.write(folder.resolve("texts.jsonl"), texts(random, TEXT_COLUMN, 1));
    Files.write(folder.resolve("counts.txt"), counts(random));
    writeParts(
        folder.resolve("table"), ".csv", "id,height,weight,age,plan\n", row -> record(row, random));
    writeParts(folder.resolve("embeddings"), ".jsonl", "", row -> embedding(row, random));
    writeParts(folder.resolve("text"), ".jsonl", "", row -> ticket(row, random));
  }

  private static void writeParts(
      Path folder, String ending, String header, IntFunction<String> line) throws IOException {
    Files.createDirectory(folder);
    for (int file = 0; file < FILES; file++) {
      Files.writeString(
          folder.resolve("part-" + file + ending),
          IntStream.range(file * ROWS_IN_A_FILE, (file + 1) * ROWS_IN_A_FILE)
              .mapToObj(line)
              .collect(joining("\n", header, "\n")));
    }
  }

  private static String record(int row, Random random) {
    return String.format(
        Locale.ROOT,
        "r%d,%.1f,%.1f,%.1f,%s",
        row,
        150 + 12 * (row % 2) + 3 * random.nextGaussian(),
        60 + 9 * (row % 3) + 3 * random.nextGaussian(),
        40 + 8 * random.nextGaussian(),
        random.nextInt(4) < row % 3 ? "monthly" : "yearly");
  }

  private static String embedding(int row, Random random) {
    Random centre = new Random(1000L * (row % 8));
    return IntStream.range(0, 48)
        .mapToObj(axis -> centre.nextGaussian() + 1.5 * random.nextGaussian())
        .map(x -> String.format(Locale.ROOT, "%.3f", x))
        .collect(joining(",", "{\"id\": \"r" + row + "\", \"embedding\": [", "]}"));
  }

  private static String ticket(int row, Random random) {
    return random
        .ints(12, 4 * (row % 5), 4 * (row % 5) + 8)
        .mapToObj(WORDS::get)
        .collect(joining(" ", "{\"id\": \"r" + row + "\", \"text\": \"", "\"}"));
  }

  static void writeSideFiles(Path folder) throws IOException {
    Files.write(folder.resolve("words.txt"), WORDS);
    Path stopWords = Files.write(folder.resolve("stop words.txt"), List.of(STOP_WORD));
    Files.write(folder.resolve("topics.conf"), List.of("model = lda", "stop-words = " + stopWords));
    Files.write(folder.resolve("mixture.conf"), List.of("model = dmm", "format = uci"));
  }

  /**
   * JSON Lines on subjects that share no words. Chinese words get no space after them, so that only
   * a dictionary can part them.
   */
  static List<String> texts(Random random, String column, int subjects) {
    List<String> lines = new ArrayList<>();
    int span = WORDS.size() / subjects;
    for (int document = 0; document < DOCUMENTS; document++) {
      int first = document % subjects * span;
      String text =
          random
              .ints(10, first, first + span)
              .mapToObj(WORDS::get)
              .collect(joining(" "))
              .replaceAll("(?<=\\p{IsHan}) (?=\\p{IsHan})", "");
      lines.add("{\"" + column.replace("\"", "\\\"") + "\": \"" + text + "\"}");
    }
    return lines;
  }

  private static List<String> counts(Random random) {
    List<String> cells = new ArrayList<>();
    for (int document = 1; document <= DOCUMENTS; document++) {
      for (int word : random.ints(8, 1, WORDS.size() + 1).distinct().sorted().toArray()) {
        cells.add(document + " " + word + " " + (1 + random.nextInt(3)));
      }
    }
    cells.addAll(
        0, IntStream.of(DOCUMENTS, WORDS.size(), cells.size()).mapToObj(String::valueOf).toList());
    return cells;
  }
}
