package qacluster;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import qacluster.input.InputReader;

class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("qacluster");

  /** Each package with those that it may use. */
  private static final String ARROWS =
      """
      cli: job
      python: cli job ml
      job: input result prepare prepare.pipeline ml ml.internal ml.feature ml.tuning ml.evaluation table
      ml.evaluation: report ml.feature ml.tuning prepare.pipeline prepare ml ml.internal fit model table
      ml.tuning: ml ml.internal model table
      ml.feature: prepare.pipeline prepare ml ml.internal fit engine model table
      prepare.pipeline: prepare ml ml.internal fit table
      ml: ml.internal prepare fit engine anneal model table
      ml.internal: ml fit table
      fit: ml.internal prepare engine anneal model table
      prepare: ml.internal fit table
      report: prepare table
      input: table
      result: table
      engine: anneal model table
      anneal: model
      model:
      table:
      """;

  @Test
  void dependenciesPointOneWay() {
    Map<String, List<String>> arrows = new HashMap<>();
    ARROWS
        .lines()
        .map(line -> List.of(line.split(":? |:")))
        .forEach(names -> arrows.put(names.get(0), names));
    Function<JavaClass, Optional<String>> layer =
        type ->
            arrows.keySet().stream()
                .filter(name -> (type.getPackageName() + ".").startsWith("qacluster." + name + "."))
                .max(Comparator.comparing(String::length));
    Set<String> wrong = new TreeSet<>();
    for (JavaClass type : PRODUCT) {
      List<String> allowed = layer.apply(type).map(arrows::get).orElse(List.of());
      for (Dependency used : type.getDirectDependenciesFromSelf()) {
        layer
            .apply(used.getTargetClass())
            .filter(name -> !allowed.contains(name))
            .ifPresent(name -> wrong.add(type.getName() + " uses " + name));
      }
    }
    assertThat(wrong).isEmpty();
    assertThat(PRODUCT)
        .filteredOn(type -> layer.apply(type).isEmpty())
        .allMatch(type -> type.getPackageName().equals("qacluster"));
  }

  @Test
  void theCommandLineOnlyParsesAndPrints() {
    noClasses()
        .that()
        .resideInAPackage("qacluster.cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("qacluster")
        .check(PRODUCT);
    noClasses()
        .that()
        .resideOutsideOfPackage("qacluster.cli")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("picocli..")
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
