package qacluster;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;
import qacluster.io.InputReader;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("qacluster");

  @Test
  void dependenciesPointOneWay() {
    var layers = layeredArchitecture().consideringOnlyDependenciesInLayers();
    for (String name :
        List.of(
            "cli",
            "python",
            "terminal",
            "io",
            "report",
            "pipeline",
            "engine",
            "anneal",
            "model",
            "stats",
            "text",
            "rows")) {
      layers = layers.layer(name).definedBy("qacluster." + name + "..");
    }
    layers
        .layer("evaluation")
        .definedBy("qacluster.ml.evaluation")
        .layer("feature")
        .definedBy("qacluster.ml.feature")
        .layer("ml")
        .definedBy(
            resideInAPackage("qacluster.ml..")
                .and(
                    resideOutsideOfPackages(
                        "qacluster.ml.evaluation",
                        "qacluster.ml.feature",
                        "qacluster.ml.internal")))
        .layer("internal")
        .definedBy("qacluster.ml.internal")
        .whereLayer("cli")
        .mayOnlyAccessLayers(
            "terminal", "io", "evaluation", "feature", "pipeline", "ml", "stats", "text", "rows")
        .whereLayer("python")
        .mayOnlyAccessLayers("terminal", "feature", "ml")
        .whereLayer("terminal")
        .mayOnlyAccessLayers("ml")
        .whereLayer("evaluation")
        .mayOnlyAccessLayers(
            "report", "feature", "pipeline", "ml", "internal", "model", "stats", "text", "rows")
        .whereLayer("feature")
        .mayOnlyAccessLayers(
            "pipeline", "ml", "internal", "engine", "model", "stats", "text", "rows")
        .whereLayer("pipeline")
        .mayOnlyAccessLayers("ml", "internal", "stats", "text", "rows")
        .whereLayer("io")
        .mayOnlyAccessLayers("rows")
        .whereLayer("report")
        .mayOnlyAccessLayers("stats", "rows")
        .whereLayer("ml")
        .mayOnlyAccessLayers("internal", "engine", "anneal", "model", "stats", "text", "rows")
        .whereLayer("internal")
        .mayOnlyAccessLayers("engine", "anneal", "model", "stats", "rows")
        .whereLayer("engine")
        .mayOnlyAccessLayers("anneal", "model", "rows")
        .whereLayer("stats")
        .mayOnlyAccessLayers("rows")
        .whereLayer("text")
        .mayNotAccessAnyLayer()
        .whereLayer("rows")
        .mayNotAccessAnyLayer()
        .whereLayer("anneal")
        .mayOnlyAccessLayers("model")
        .whereLayer("model")
        .mayNotAccessAnyLayer()
        .check(PRODUCT);
  }

  @Test
  void theMathematicsNeedsNoSpark() {
    noClasses()
        .that()
        .resideInAnyPackage("qacluster.model..", "qacluster.anneal..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "org.apache.hadoop..")
        .check(PRODUCT);
  }

  @Test
  void theAnnealerKnowsNoParticularModel() {
    noClasses()
        .that()
        .resideInAnyPackage("qacluster.anneal..", "qacluster.engine..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..gmm..", "..kmeans..", "..lda..", "..dmm..", "..spectral..")
        .check(PRODUCT);
  }

  /** Scala's Seq is another class in Spark 4, where such a call would fail at run time. */
  @Test
  void nothingCallsAMethodThatMentionsAScalaSeq() {
    List<String> calls =
        PRODUCT.stream()
            .flatMap(type -> type.getCodeUnitCallsFromSelf().stream())
            .map(
                call ->
                    call.getTarget().getFullName() + call.getTarget().getRawReturnType().getName())
            .toList();
    assertThat(calls).isNotEmpty().noneMatch(call -> call.contains("scala.collection.Seq"));
  }

  @Test
  void thePackagesOfIoFormNoCycle() {
    slices().matching("qacluster.io.(*)..").should().beFreeOfCycles().check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("qacluster.io.*")
        .should()
        .dependOnClassesThat()
        .areAssignableTo(InputReader.class)
        .check(PRODUCT);
  }

  @Test
  void theReportAddsUpOnSparkAndDrawsWithoutIt() {
    noClasses()
        .that()
        .resideInAnyPackage("qacluster.report", "qacluster.report.svg", "qacluster.report.html")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("qacluster.report.summary")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("qacluster.report.svg", "qacluster.report.html")
        .check(PRODUCT);
    slices().matching("qacluster.report.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void theAnnealerAndTheEngineHaveNoCycles() {
    slices().matching("qacluster.anneal.(*)..").should().beFreeOfCycles().check(PRODUCT);
    slices().matching("qacluster.engine.(*)..").should().beFreeOfCycles().check(PRODUCT);
    slices().matching("qacluster.model.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }
}
