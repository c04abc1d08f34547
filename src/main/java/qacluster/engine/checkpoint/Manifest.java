package qacluster.engine.checkpoint;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import qacluster.UserError;
import qacluster.anneal.search.SearchState;
import qacluster.engine.data.ChecksummedFolder;
import qacluster.engine.plan.Effort;
import qacluster.engine.plan.Plan;

/** The driver's part of a checkpoint, stored as JSON after the labels. */
public record Manifest(int formatVersion, Plan plan, SearchState state) {
  /** Version 3 has consecutive rows in a shard, and the running sums of sharded replicas. */
  public static final int FORMAT_VERSION = 3;

  private static final ObjectMapper JSON = new ObjectMapper();

  byte[] toBytes() {
    try {
      return JSON.writeValueAsBytes(this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Manifest parse(byte[] bytes, ChecksummedFolder folder, int sweeps) {
    try {
      JsonNode tree = JSON.readTree(bytes);
      int version = tree.path("formatVersion").asInt();
      if (version < 1 || version > FORMAT_VERSION) {
        throw new UserError(
            "The checkpoint "
                + folder
                + " has format version "
                + version
                + ", and this release reads up to version "
                + FORMAT_VERSION
                + ". Use a newer release, or delete the checkpoint to start again.");
      }
      ObjectNode plan = (ObjectNode) tree.get("plan");
      if (version == 1) {
        // Its search was always a thorough one, of the sweeps that its settings give.
        plan.put("effort", Effort.THOROUGH.name())
            .put("sweeps", sweeps)
            .put("sampleStep", 1)
            .put("finalists", plan.get("replicas").asInt());
      } else if (version == 2) {
        plan.setAll((ObjectNode) plan.remove("size"));
      }
      return JSON.treeToValue(tree, Manifest.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
