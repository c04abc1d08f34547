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
import qacluster.engine.plan.SearchSize;

/** The driver's part of a checkpoint, stored as JSON after the labels. */
public record Manifest(int formatVersion, Plan plan, SearchState state) {
  public static final int FORMAT_VERSION = 2;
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
      if (version == 1) {
        // Its search was always a thorough one, of the sweeps that its settings give.
        ObjectNode plan = (ObjectNode) tree.get("plan");
        plan.set(
            "size",
            JSON.valueToTree(
                SearchSize.full(Effort.THOROUGH, plan.get("replicas").asInt(), sweeps)));
      }
      return JSON.treeToValue(tree, Manifest.class);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
