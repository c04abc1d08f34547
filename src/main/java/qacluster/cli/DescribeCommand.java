package qacluster.cli;

import com.fasterxml.jackson.databind.JsonNode;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qacluster.UserError;
import qacluster.result.ResultFolder;
import qacluster.terminal.Terminal;

@Command(name = "describe", description = "Prints the clusters of a result.")
final class DescribeCommand implements Application.Command {
  @Parameters(arity = "0..1", paramLabel = "DIR", description = "A result folder.")
  private @Nullable String folder;

  @Option(
      names = "--model-dir",
      paramLabel = "DIR",
      description = "The same, as predict spells it.")
  private @Nullable String modelDir;

  @Option(
      names = "--family",
      paramLabel = "N",
      description = "Of many clusters, list only this family's.")
  private @Nullable Integer family;

  @Mixin final ConfigFile.Flag config = new ConfigFile.Flag();

  @Override
  public void run(SparkRuntime cluster, Terminal terminal) {
    String uri = folder != null ? folder : modelDir;
    if (uri == null) {
      throw new UserError("Give a result folder: describe DIR.");
    }
    JsonNode summary = ResultFolder.open(uri, cluster.hadoop()).summary();
    terminal.say(
        family == null
            ? Overview.of(summary, Integer.MAX_VALUE, true)
            : Overview.ofFamily(summary, family));
  }
}
