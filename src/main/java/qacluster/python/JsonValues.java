package qacluster.python;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Function;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.Vector;

/**
 * A result of the library in one call. Arrays of doubles, vectors and matrices become objects with
 * a {@code shape} and with their {@code doubles}, big-endian and column by column, in Base64.
 */
public final class JsonValues {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS)
          .enable(SerializationFeature.WRITE_ENUMS_USING_TO_STRING)
          .addModule(
              new SimpleModule()
                  .addSerializer(
                      double[].class, new Packed<>(all -> all, all -> new int[] {all.length}))
                  .addSerializer(
                      Vector.class, new Packed<>(Vector::toArray, one -> new int[] {one.size()}))
                  .addSerializer(
                      Matrix.class,
                      new Packed<>(
                          Matrix::toArray, one -> new int[] {one.numRows(), one.numCols()})))
          .build();

  private JsonValues() {}

  public static String of(Object value) throws JsonProcessingException {
    return JSON.writeValueAsString(value);
  }

  private static final class Packed<T> extends JsonSerializer<T> {
    private final Function<T, double[]> numbers;
    private final Function<T, int[]> shape;

    Packed(Function<T, double[]> numbers, Function<T, int[]> shape) {
      this.numbers = numbers;
      this.shape = shape;
    }

    @Override
    public void serialize(T value, JsonGenerator out, SerializerProvider unused)
        throws IOException {
      double[] doubles = numbers.apply(value);
      ByteBuffer bytes = ByteBuffer.allocate(Math.multiplyExact(Double.BYTES, doubles.length));
      bytes.asDoubleBuffer().put(doubles);
      out.writeStartObject();
      out.writeObjectField("shape", shape.apply(value));
      out.writeBinaryField("doubles", bytes.array());
      out.writeEndObject();
    }
  }
}
