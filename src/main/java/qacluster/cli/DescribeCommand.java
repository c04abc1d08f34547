package qacluster.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import qacluster.UserError;
import qacluster.io.result.ResultFolder;

@Command(name = "describe", description = "Prints the clusters of a result.")
final class DescribeCommand implements Application.Command {
  @Parameters(arity = "0..1", paramLabel = "DIR", description = "A result folder.")
  private @Nullable String folder;

  @Option(
      names = "--model-dir",
      paramLabel = "DIR",
      description = "The same, as predict spells it.")
  private @Nullable String modelDir;

  @Mixin final ConfigFile.Flag config = new ConfigFile.Flag();

  @Override
  public void run(SparkRuntime cluster, Terminal terminal) {
    String uri = folder != null ? folder : modelDir;
    if (uri == null) {
      throw new UserError("Give a result folder: describe DIR.");
    }
    terminal.say(
        Overview.of(ResultFolder.open(uri, cluster.hadoop()).summary(), Integer.MAX_VALUE));
  }
}
