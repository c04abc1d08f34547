package qacluster.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import org.apache.commons.io.input.ClassLoaderObjectInputStream;
import org.apache.commons.lang3.SerializationUtils;

/** Java serialization for values that are on their way within one fit. Never for stored formats. */
public final class JavaSerde {
  private JavaSerde() {}

  public static byte[] encode(Serializable value) {
    return SerializationUtils.serialize(value);
  }

  /**
   * With this class's loader. Java would take that of the nearest caller, and within a Scala
   * collection that one cannot see the job's jar.
   */
  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  public static <T> T decode(byte[] bytes) {
    try (ObjectInputStream in =
        new ClassLoaderObjectInputStream(
            JavaSerde.class.getClassLoader(), new ByteArrayInputStream(bytes))) {
      return (T) in.readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new IllegalStateException("The driver and the executors run different jars.", e);
    }
  }
}
