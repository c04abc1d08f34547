/** Internal: what a user sees while a job runs, from the command line or from Python. */
@NullMarked
package qacluster.terminal;

import org.jspecify.annotations.NullMarked;
