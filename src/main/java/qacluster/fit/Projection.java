package qacluster.fit;

import java.io.Serializable;
import org.apache.spark.ml.linalg.Vector;

/** A stage that maps each vector by itself. */
public interface Projection extends Serializable {
  Vector project(Vector vector);
}
