package qacluster.cli;

import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;
import qacluster.input.Input;
import qacluster.ml.internal.ModelType;

/** The option --model, and what a model's traits mean for the input. */
final class ModelOption {
  private final OptionSpec option =
      OptionSpec.builder("--model")
          .paramLabel("NAME")
          .type(ModelType.class)
          .required(true)
          .description(
              "For points %s; for text %s; for a graph %s."
                  .formatted(
                      either(type -> inputKind(type) != Input.Kind.DOCUMENTS),
                      either(
                          type ->
                              inputKind(type) == Input.Kind.DOCUMENTS
                                  || inputKind(type) == Input.Kind.POINTS_OR_TEXT),
                      either(type -> inputKind(type) == Input.Kind.POINTS_OR_EDGES)))
          .build();

  @Spec
  void addTo(CommandSpec spec) {
    spec.addOption(option);
  }

  ModelType type() {
    return option.getValue();
  }

  static Input.Kind inputKind(ModelType type) {
    return switch (type.features()) {
      case POINTS -> Input.Kind.POINTS;
      case POINTS_OR_TF_IDF -> Input.Kind.POINTS_OR_TEXT;
      case POINTS_OR_EDGES -> Input.Kind.POINTS_OR_EDGES;
      case WORD_COUNTS -> Input.Kind.DOCUMENTS;
    };
  }

  /** Whether the model labels tokens, so that a document has several topics. */
  static boolean hasTopics(ModelType type) {
    return type.memberships() == ModelType.Memberships.TOPIC_SHARES;
  }

  /** "a, b or c". */
  private static String either(Predicate<ModelType> suits) {
    return Stream.of(ModelType.values())
        .filter(suits)
        .map(ModelOption::explained)
        .collect(Collectors.joining(", "))
        .replaceFirst(", ([^,]*)$", " or $1");
  }

  private static String explained(ModelType type) {
    if (inputKind(type) != Input.Kind.DOCUMENTS) {
      return type.toString();
    }
    return type + (hasTopics(type) ? " (topics)" : " (one cluster per document)");
  }
}
