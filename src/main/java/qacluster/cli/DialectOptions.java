package qacluster.cli;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qacluster.UserError;
import qacluster.input.InputSettings;
import qacluster.input.InputSettings.Decimal;
import qacluster.input.InputSettings.Header;
import qacluster.input.InputSettings.Quote;

/** The options that say how a table is written as text. */
final class DialectOptions {
  private static final Map<String, Character> SEPARATOR_NAMES =
      Map.of("tab", '\t', "\\t", '\t', "space", ' ', "comma", ',', "semicolon", ';');

  @Option(
      names = "--separator",
      paramLabel = "CHAR",
      description = "A character, or tab, space, comma or semicolon. Default: guessed.")
  private @Nullable String separator;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      description = "The decimal mark. Default: guessed.")
  private @Nullable String decimal;

  @Option(
      names = "--quote",
      paramLabel = "STYLE",
      description =
          "doubled or backslash for quotes within double quotes, single, or none. Default: doubled or single.")
  private @Nullable String quote;

  @Option(
      names = "--header",
      paramLabel = "yes|no",
      arity = "0..1",
      fallbackValue = "yes",
      description = "Whether the first row names the columns. Default: guessed.")
  private @Nullable String header;

  @Option(
      names = "--skip-lines",
      paramLabel = "N",
      description = "Lines above the table. Default: guessed.")
  private @Nullable Integer skipLines;

  @Option(
      names = "--footer-rows",
      paramLabel = "N",
      description = "Rows to leave out at the end of each table.")
  private @Nullable Integer footerRows;

  InputSettings.Dialect settings() {
    return new InputSettings.Dialect(
        separator(),
        Arguments.choice("--decimal", decimal, Decimal.values()),
        Arguments.choice("--quote", quote, Quote.values()),
        Arguments.choice("--header", header(), Header.values()),
        notNegative("--skip-lines", skipLines),
        notNegative("--footer-rows", footerRows));
  }

  /** A config file spells a switch as true or false. */
  private @Nullable String header() {
    return header == null
        ? null
        : Map.of("true", "yes", "false", "no").getOrDefault(header, header);
  }

  private @Nullable Character separator() {
    if (separator == null || SEPARATOR_NAMES.containsKey(separator)) {
      return separator == null ? null : SEPARATOR_NAMES.get(separator);
    }
    if (separator.length() != 1) {
      throw new UserError("--separator must be one character, or tab, space, comma or semicolon.");
    }
    return separator.charAt(0);
  }

  private static @Nullable Integer notNegative(String option, @Nullable Integer value) {
    if (value != null && value < 0) {
      throw new UserError(option + " must be 0 or more.");
    }
    return value;
  }
}
