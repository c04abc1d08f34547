/** Internal: the phases of a run, which tell the replicas what to do next. */
@NullMarked
package qacluster.anneal.search;

import org.jspecify.annotations.NullMarked;
