package qacluster.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import qacluster.LocalSpark;

/**
 * Measures the product beside its peers and rewrites the sections of docs/results.md and
 * docs/performance.md that hold figures. Arguments: a data folder, then pages or sections to run.
 */
public final class Benchmark {
  private Benchmark() {}

  /** In place of a page: these guard a change of the search, and are only printed. */
  private static final String CHECKS = "checks";

  private record Section(String page, String name, Function<Runs, String> body) {}

  private static final List<Section> SECTIONS =
      List.of(
          new Section("results", "defaults", Defaults::table),
          new Section("results", "headline", Headline::table),
          new Section("results", "efforts", EqualTime::tables),
          new Section("results", "many", ManyClusters::table),
          new Section("results", "topics", TopicPeers::table),
          new Section("results", "labels", LabelAgreement::table),
          new Section("results", "tables", MixedTables::table),
          new Section("results", "auto", FindingK::table),
          new Section("results", "days", NextDay::table),
          new Section("results", "coupling", CouplingWorth::table),
          new Section("results", "ablation", Ablation::table),
          new Section("results", "paper", PaperExperiment::run),
          new Section("guide", "shapes", Shapes::picture),
          new Section("performance", "whole", WholeJobs::table),
          new Section("performance", "rows", SingleRows::table),
          new Section("performance", "large", Scale::largeDefault),
          new Section("performance", "growth", Scale::growth),
          new Section("performance", "secured", SecuredCluster::table),
          new Section("performance", "forecast", Forecasts::table),
          new Section(CHECKS, "found", SearchQuality::trueClusters),
          new Section(CHECKS, "tuned", SearchQuality::tuned),
          new Section(CHECKS, "unseen", SearchQuality::unseen),
          new Section(CHECKS, "peers", Peers::table),
          new Section(CHECKS, "planted", CouplingWorth::planted),
          new Section(CHECKS, "jobs", JobSpeed::table),
          new Section(CHECKS, "kernels", KernelSpeed::table),
          new Section(CHECKS, "shards", Scale::energies),
          new Section(CHECKS, "exchange", JobSpeed::exchanges),
          new Section(CHECKS, "scale", Scale::table));

  public static void main(String[] args) throws IOException {
    List<String> wanted =
        args.length > 1 ? List.of(args).subList(1, args.length) : List.of("results");
    List<Section> chosen =
        SECTIONS.stream()
            .filter(s -> wanted.contains(s.page()) || wanted.contains(s.name()))
            .toList();
    if (args.length == 0 || chosen.isEmpty()) {
      throw new IllegalArgumentException(
          "Usage: benchmark.sh DATA_FOLDER [results|performance|checks|SECTION]... The sections are "
              + SECTIONS.stream().map(Section::name).toList());
    }
    Runs runs = new Runs(Path.of(args[0]));
    for (Section section : chosen) {
      String body = section.body().apply(runs);
      System.out.println(body);
      if (!section.page().equals(CHECKS)) {
        replace(Path.of("docs", section.page() + ".md"), section.name(), body);
      }
      if (section.name().equals("headline")) {
        replace(Path.of("README.md"), section.name(), body);
      }
    }
    LocalSpark.stop();
  }

  private static void replace(Path page, String name, String body) throws IOException {
    String text = Files.readString(page);
    String start = "<!-- " + name + " -->\n";
    if (!text.contains(start)) {
      throw new IllegalStateException(page + " has no place for the table " + name);
    }
    int from = text.indexOf(start) + start.length();
    Files.writeString(
        page, text.substring(0, from) + body + text.substring(text.indexOf("<!-- end -->", from)));
  }
}
