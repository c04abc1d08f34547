package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import qacluster.ml.internal.ModelType;
import qacluster.ml.internal.ParamValues;

class ModelTypeTest {
  @Test
  void everyEstimatorIsRegisteredOnce() {
    List<String> estimators =
        new ClassFileImporter()
            .importPackages("qacluster.ml").stream()
                .filter(
                    type ->
                        type.isAssignableTo(QaEstimator.class)
                            && !Modifier.isAbstract(type.reflect().getModifiers()))
                .map(type -> type.getName())
                .toList();
    assertThat(ModelType.values())
        .extracting(type -> type.newEstimator().getClass().getName())
        .containsExactlyInAnyOrderElementsOf(estimators);
  }

  @Test
  void anEstimatorAndItsModelHaveOneTypeAndTheSameDefaults() throws ReflectiveOperationException {
    for (ModelType type : ModelType.values()) {
      QaEstimator<?, ?> estimator = type.newEstimator();
      QaParams model =
          Class.forName(estimator.getClass().getName() + "Model")
              .asSubclass(QaParams.class)
              .getConstructor(String.class)
              .newInstance("model");
      assertThat(List.of(ModelType.of(estimator), ModelType.of(model))).containsOnly(type);
      Map<String, Object> defaults = ParamValues.of(estimator);
      defaults.remove("vocabulary");
      assertThat(ParamValues.of(model)).isEqualTo(defaults);
    }
  }
}
