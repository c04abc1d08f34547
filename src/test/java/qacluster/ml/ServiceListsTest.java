package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.ServiceLoader;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.evaluation.Evaluator;
import org.apache.spark.ml.util.MLWritable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Spark Connect finds stages by these lists, and one bad entry hides MLlib's stages too. */
class ServiceListsTest {
  @ParameterizedTest
  @ValueSource(classes = {Estimator.class, Transformer.class, Evaluator.class})
  void everyStageThatCanBeSavedIsListedAndCanBeMadeAndLoaded(Class<?> kind) throws Exception {
    List<Class<?>> stages =
        new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("qacluster.ml")
                .stream()
                .filter(type -> type.isAssignableTo(kind) && type.isAssignableTo(MLWritable.class))
                .<Class<?>>map(JavaClass::reflect)
                .filter(type -> !Modifier.isAbstract(type.getModifiers()))
                .toList();

    assertThat(ServiceLoader.load(kind).stream().<Class<?>>map(listed -> listed.get().getClass()))
        .filteredOn(type -> type.getName().startsWith("qacluster."))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(stages);
    for (Class<?> stage : stages) {
      assertThat(Modifier.isStatic(stage.getMethod("load", String.class).getModifiers())).isTrue();
    }
  }
}
