package qacluster.job;

import static qacluster.ml.internal.ModelType.DMM;
import static qacluster.ml.internal.ModelType.GMM;
import static qacluster.ml.internal.ModelType.KMEANS;
import static qacluster.ml.internal.ModelType.LDA;
import static qacluster.ml.internal.ModelType.SPECTRAL;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.ml.internal.ModelType;

/** The model that the options name, or else the one that suits the data and takes all options. */
final class ModelChoice {
  private static final String AUTO = "auto";

  /** With fewer, a cluster's word counts are mostly chance, and TF-IDF does better. */
  private static final long DOCUMENTS_PER_MULTINOMIAL = 200;

  private static final int USUAL_K = 20;

  /** Texts of so few words often coincide, and k-means would count each wording as a cluster. */
  private static final int FEW_WORDS = 200;

  private static final int MAX_GAUSSIANS = 100;

  /** Pixels and the like have too many correlations to learn, but not their main components. */
  private static final int WIDE = 100;

  private static final int COMPONENTS = 20;
  private static final int ROWS_TO_PROJECT = 1000;

  private final Options options;
  private final boolean open;

  /** Not empty. */
  private final List<ModelType> possible = new ArrayList<>();

  /** Refuses options that suit no model. A warm start keeps the {@code earlier} one. */
  ModelChoice(Options options, int[] ks, @Nullable ModelType earlier) {
    this.options = options;
    String name = options.get("model", AUTO);
    open = name.equalsIgnoreCase(AUTO) && earlier == null;
    List<ModelType> all =
        open
            ? List.of(ModelType.values())
            : List.of(
                earlier != null && name.equalsIgnoreCase(AUTO)
                    ? earlier
                    : Options.choice("model", name, ModelType.values()));
    List<UserError> refusals = new ArrayList<>();
    for (ModelType model : all) {
      try {
        IntStream.of(ks).forEach(new EstimatorOptions(options, model)::estimator);
        OutputSettings.requireDistances(options, model);
        possible.add(model);
      } catch (UserError refusal) {
        refusals.add(refusal);
      }
    }
    if (possible.isEmpty()) {
      // A bad value is more telling than an option of another model.
      throw refusals.stream()
          .filter(refusal -> !String.valueOf(refusal.getMessage()).contains("--model"))
          .findFirst()
          .orElse(refusals.get(0));
    }
  }

  /** Null while the data is to decide. */
  @Nullable ModelType known() {
    return open ? null : possible.get(0);
  }

  /** Any that takes the options. */
  ModelType some() {
    return possible.get(0);
  }

  Input.Kind kind() {
    List<Input.Kind> kinds =
        possible.stream()
            .map(
                model ->
                    switch (model.features()) {
                      case POINTS -> Input.Kind.POINTS;
                      case POINTS_OR_TF_IDF -> Input.Kind.POINTS_OR_TEXT;
                      case POINTS_OR_EDGES -> Input.Kind.POINTS_OR_EDGES;
                      case WORD_COUNTS -> Input.Kind.DOCUMENTS;
                    })
            .distinct()
            .toList();
    return kinds.size() == 1 ? kinds.get(0) : Input.Kind.ANY;
  }

  /** Says why, and adds what else follows from the data to the options. An unknown k is 0. */
  ModelType of(Input input, Preparation prepared, int k, RunLog log) {
    if (!open) {
      return possible.get(0);
    }
    if (input.content() == Input.Content.EDGES) {
      return first("the input is a graph", log, SPECTRAL);
    }
    TablePreparation points = prepared.points;
    return points == null
        ? ofDocuments(input, prepared.text, k, log)
        : ofPoints(input, points, k, log);
  }

  private ModelType ofDocuments(Input input, TextPreparation text, int k, RunLog log) {
    if (options.isOn("save-state")) {
      return first("it has a state to save", log, LDA, KMEANS, DMM);
    }
    // These options are not the estimator's, and only kmeans takes them for documents.
    if (input.has(Input.WEIGHT) || options.get("pca", 0) > 0) {
      return first("it takes the given options", log, KMEANS);
    }
    return input.count() >= DOCUMENTS_PER_MULTINOMIAL * (k > 0 ? k : USUAL_K)
            || (k == 0 && text.recurringWords() < FEW_WORDS)
        ? first("there are enough documents to learn each cluster's words", log, DMM, KMEANS, LDA)
        : first("there are few documents for each cluster", log, KMEANS, DMM, LDA);
  }

  private ModelType ofPoints(Input input, TablePreparation points, int k, RunLog log) {
    if (points.areEmbeddings() && options.get("distance") == null && possible.contains(KMEANS)) {
      options.chosen.put("distance", "cosine");
      return first(
          "the input is embeddings, which are compared by the cosine (--distance)", log, KMEANS);
    }
    if (k > MAX_GAUSSIANS) {
      return first("it is the quickest for many clusters", log, KMEANS, GMM, SPECTRAL);
    }
    if (input.dimensions() > WIDE
        && input.shape().categories().isEmpty()
        && options.get("pca") == null
        && points.sample.formOneSpace()) {
      if (!points.sample.exists()
          || input.count() < ROWS_TO_PROJECT
          || k > COMPONENTS
          || !possible.contains(GMM)) {
        return first("the input is wide vectors", log, KMEANS, GMM, SPECTRAL);
      }
      options.chosen.put("pca", COMPONENTS);
      return first(
          "the input is wide vectors, whose main components it can follow (--pca)", log, GMM);
    }
    return first(
        "it learns the size and spread of each cluster in a table", log, GMM, KMEANS, SPECTRAL);
  }

  private ModelType first(String reason, RunLog log, ModelType... suited) {
    ModelType model =
        Stream.of(suited)
            .filter(possible::contains)
            .findFirst()
            .orElseThrow(
                () ->
                    new UserError(
                        "The options suit only --model %s, but %s. Leave out the options of that model."
                            .formatted(StringUtils.join(possible, " or "), reason)));
    log.notice(
        "The model is %s (--model), since %s."
            .formatted(model, model == suited[0] ? reason : "it takes the given options"));
    return model;
  }
}
