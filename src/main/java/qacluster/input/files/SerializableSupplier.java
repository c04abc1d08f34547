package qacluster.input.files;

import java.io.Serializable;
import java.util.function.Supplier;

/** Makes a value where it is needed, on the driver or on an executor. */
public interface SerializableSupplier<T> extends Supplier<T>, Serializable {}
