/** What replicas on Spark do wherever their labels live. */
@NullMarked
package qacluster.engine.replicas;

import org.jspecify.annotations.NullMarked;
