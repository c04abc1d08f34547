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
import qacluster.input.InputReader;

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
            "input",
            "report",
            "pipeline",
            "engine",
            "anneal",
            "model",
            "result",
            "prepare",
            "table")) {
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
        .definedBy("qacluster.ml.internal", "qacluster.fit")
        .whereLayer("cli")
        .mayOnlyAccessLayers(
            "terminal",
            "input",
            "result",
            "internal",
            "evaluation",
            "feature",
            "pipeline",
            "ml",
            "prepare",
            "table")
        .whereLayer("python")
        .mayOnlyAccessLayers("terminal", "feature", "ml")
        .whereLayer("terminal")
        .mayOnlyAccessLayers("ml")
        .whereLayer("evaluation")
        .mayOnlyAccessLayers(
            "report", "feature", "pipeline", "ml", "internal", "model", "prepare", "table")
        .whereLayer("feature")
        .mayOnlyAccessLayers("pipeline", "ml", "internal", "engine", "model", "prepare", "table")
        .whereLayer("pipeline")
        .mayOnlyAccessLayers("ml", "internal", "prepare", "table")
        .whereLayer("input")
        .mayOnlyAccessLayers("table")
        .whereLayer("report")
        .mayOnlyAccessLayers("prepare", "table")
        .whereLayer("ml")
        .mayOnlyAccessLayers("internal", "engine", "anneal", "model", "prepare", "table")
        .whereLayer("internal")
        .mayOnlyAccessLayers("ml", "engine", "anneal", "model", "prepare", "table")
        .whereLayer("engine")
        .mayOnlyAccessLayers("anneal", "model", "table")
        .whereLayer("prepare")
        .mayOnlyAccessLayers("table")
        .whereLayer("result")
        .mayOnlyAccessLayers("table")
        .whereLayer("table")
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
  void thePackagesOfInputFormNoCycle() {
    slices().matching("qacluster.input.(*)..").should().beFreeOfCycles().check(PRODUCT);
    noClasses()
        .that()
        .resideInAPackage("qacluster.input.*")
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
