/** Internal: what the Python package calls in the JVM, beside the public API. */
@NullMarked
package qacluster.python;

import org.jspecify.annotations.NullMarked;
