package qacluster.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Help;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The text of --help, with the options in the order in which a new user needs them. */
final class HelpPage {
  private record Section(String heading, String options) {}

  private static final List<Section> SECTIONS =
      List.of(
          new Section(
              "Common options",
              """
              --model --k --model-dir --input --output --id-column --text-column --feature-columns
              --standardize --distance --warm-start --effort --overwrite --dry-run --family --config
              --help --version"""),
          new Section(
              "Other columns",
              "--label-column --ignore-columns --weight-column --group-by --edges"),
          new Section(
              "Preparing a table", "--missing --missing-values --categories --log-columns --pca"),
          new Section(
              "Preparing text",
              "--stop-words --phrases --min-df --max-df --max-words --keep-boilerplate --keep-markup --item-separator"),
          new Section(
              "What is written",
              """
              --output-format --keep-columns --memberships --distances --partition-by-cluster
              --save-state"""),
          new Section(
              "Reading files, where the guess is wrong",
              """
              --format --vocabulary --separator --header --decimal --quote --encoding --skip-lines
              --footer-rows --sheet --document-per --zero-based --reader-option"""),
          new Section(
              "The search. It runs several replicas side by side; a sweep is one pass over the data",
              """
              --seed --max-k --outliers --time-limit --replicas --sweeps --shards --exchange-every
              --checkpoint-seconds"""),
          new Section(
              "Experiments with the algorithm, which docs/algorithm.md explains",
              "--method --moves --coupling --schedule --beta0 --r-beta --r-gamma --log-gamma0"));

  /** For the options that no section names, which are the parameters of some models. */
  private static final String OF_MODELS = "The model. Without these, the fit chooses for itself";

  private HelpPage() {}

  static String of(CommandLine command) {
    command.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_OPTION_LIST, HelpPage::options);
    return command.getUsageMessage(Help.Ansi.OFF).stripTrailing();
  }

  private static String options(Help help) {
    Map<String, OptionSpec> left = new LinkedHashMap<>();

    help.commandSpec().options().stream()
        .filter(option -> !option.hidden())
        .forEach(option -> left.put(option.longestName(), option));
    List<String> texts =
        SECTIONS.stream()
            .map(
                section ->
                    section(
                        help,
                        section.heading,
                        Stream.of(section.options.split("\\s+"))
                            .map(left::remove)
                            .filter(Objects::nonNull)
                            .toList()))
            .toList();
    int last = texts.size() - 1;
    return String.join("", texts.subList(0, last))
        + section(help, OF_MODELS, List.copyOf(left.values()))
        + texts.get(last);
  }

  private static String section(Help help, String heading, List<OptionSpec> options) {
    if (options.isEmpty()) {
      return "";
    }
    Help.Layout layout = help.createDefaultLayout();
    layout.addOptions(options, help.parameterLabelRenderer());
    return "%n%s:%n%s".formatted(heading, layout);
  }
}
