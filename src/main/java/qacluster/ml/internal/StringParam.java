package qacluster.ml.internal;

import java.lang.reflect.Constructor;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.Stream;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamValidators$;
import org.apache.spark.ml.util.Identifiable;
import scala.Function1;
import scala.reflect.ClassTag;

/**
 * Makes parameters of text. Spark 4.0.0 has none of the constructors of Param that the other
 * versions have (SPARK-52259), so the right one is looked up.
 */
public final class StringParam {
  /** Spark 4.0.0 wants the class of the values after these. */
  private static final Class<?>[] SIGNATURE = {
    Identifiable.class, String.class, String.class, Function1.class
  };

  private static final Constructor<?> CONSTRUCTOR =
      Stream.of(Param.class.getConstructors())
          .filter(
              one ->
                  Arrays.equals(
                      Arrays.copyOf(one.getParameterTypes(), SIGNATURE.length), SIGNATURE))
          .min(Comparator.comparingInt(Constructor::getParameterCount))
          .orElseThrow();

  private StringParam() {}

  public static Param<String> of(Identifiable parent, String name, String doc) {
    return of(parent, name, doc, ParamValidators$.MODULE$.alwaysTrue());
  }

  @SuppressWarnings("unchecked") // Reflection loses the type of the values.
  public static Param<String> of(
      Identifiable parent, String name, String doc, Function1<String, Object> isValid) {
    Object[] arguments = {parent, name, doc, isValid, ClassTag.apply(String.class)};
    try {
      return (Param<String>)
          CONSTRUCTOR.newInstance(Arrays.copyOf(arguments, CONSTRUCTOR.getParameterCount()));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }
}
