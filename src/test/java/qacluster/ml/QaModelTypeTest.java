package qacluster.ml;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import qacluster.ml.internal.ParamValues;

class QaModelTypeTest {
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
    assertThat(QaModelType.values())
        .extracting(type -> type.newEstimator().getClass().getName())
        .containsExactlyInAnyOrderElementsOf(estimators);
  }

  @Test
  void anEstimatorAndItsModelHaveOneTypeAndTheSameDefaults() throws ReflectiveOperationException {
    for (QaModelType type : QaModelType.values()) {
      QaEstimator<?, ?> estimator = type.newEstimator();
      QaParams model =
          Class.forName(estimator.getClass().getName() + "Model")
              .asSubclass(QaParams.class)
              .getConstructor(String.class)
              .newInstance("model");
      assertThat(List.of(QaModelType.of(estimator), QaModelType.of(model))).containsOnly(type);
      Map<String, Object> defaults = ParamValues.of(estimator);
      defaults.remove("vocabulary");
      assertThat(ParamValues.of(model)).isEqualTo(defaults);
    }
  }
}
