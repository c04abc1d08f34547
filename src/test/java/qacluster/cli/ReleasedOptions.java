package qacluster.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import qacluster.job.Option;
import qacluster.job.QaJob;

/** The command lines that a release accepted: at least one for every name of every option. */
public final class ReleasedOptions {
  private static final Path FILE = Path.of(".ci/released/command-lines.txt");

  private ReleasedOptions() {}

  static List<String> commandLines() throws IOException {
    return Files.readAllLines(FILE).stream().filter(line -> !line.startsWith("#")).toList();
  }

  /** Appends a line for each option that has none yet. */
  public static void main(String[] unused) throws IOException {
    List<String> released = commandLines();
    List<String> added = new ArrayList<>();
    for (String command : List.of(QaJob.FIT, QaJob.PREDICT)) {
      List<String> known =
          released.stream().filter(line -> line.startsWith(command + " ")).toList();
      for (Option option : Option.of(command)) {
        String name = "--" + option.name();
        if (known.stream().noneMatch(line -> List.of(line.split("[ =]")).contains(name))) {
          added.add(known.get(0) + " " + name + example(option));
        }
      }
    }
    Files.write(FILE, added, StandardOpenOption.APPEND);
  }

  /** Each number is refused by the next narrower type. */
  private static String example(Option option) {
    return switch (option.type()) {
      case FLAG -> "";
      case INTEGER, KS -> "=2";
      case LONG -> "=3000000000";
      case NUMBER, NUMBERS -> "=0.5";
      default -> "=x";
    };
  }
}
