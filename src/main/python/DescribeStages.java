import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.param.Params;
import qacluster.ml.QaKMeans;
import qacluster.ml.QaSpectralClusteringModel;
import qacluster.ml.feature.QaPipelineScorer;
import qacluster.ml.tuning.QaKSelector;
import qacluster.python.JsonParams;

/**
 * Writes the parameters of the jar's stages as JSON, for generate_params.py. It needs no Spark
 * session. Its arguments are the file to write, and the classes that take no argument.
 */
public final class DescribeStages {
  private record Parameter(String name, String kind, String doc) {}

  private record Stage(
      String name, List<Parameter> params, Map<String, String> declarers, String values) {}

  private DescribeStages() {}

  public static void main(String[] arguments) throws Exception {
    List<Params> stages = new ArrayList<>();
    for (String name : List.of(arguments).subList(1, arguments.length)) {
      stages.add((Params) Class.forName(name).getConstructor().newInstance());
    }
    stages.add(new QaKSelector<>(new QaKMeans()));
    // The model of an edge list is a whole pipeline by itself.
    QaSpectralClusteringModel cut = new QaSpectralClusteringModel();
    cut.set(cut.srcCol(), "src");
    stages.add(new QaPipelineScorer(new PipelineModel("cut", new Transformer[] {cut})));

    Map<String, List<String>> bases = new LinkedHashMap<>();
    stages.forEach(stage -> declare(stage.getClass(), bases));
    new ObjectMapper()
        .writeValue(
            new File(arguments[0]),
            Map.of("bases", bases, "stages", stages.stream().map(DescribeStages::of).toList()));
  }

  /** Lists a type after its supertypes. */
  private static void declare(Class<?> type, Map<String, List<String>> bases) {
    List<Class<?>> ours =
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
            .filter(parent -> parent.getSimpleName().startsWith("Qa"))
            .toList();
    ours.forEach(parent -> declare(parent, bases));
    bases.put(type.getSimpleName(), ours.stream().map(Class::getSimpleName).toList());
  }

  private static Stage of(Params stage) {
    String name = stage.getClass().getSimpleName();
    Map<String, String> declarers = new TreeMap<>();
    for (Method method : stage.getClass().getMethods()) {
      // A class has bridges for the methods of a hidden superclass, and for generic ones.
      if (!method.isBridge() || !declarers.containsKey(method.getName())) {
        String declarer = method.getDeclaringClass().getSimpleName();
        declarers.put(method.getName(), declarer.startsWith("Qa") ? declarer : name);
      }
    }
    List<Parameter> params =
        Stream.of(stage.params())
            .map(one -> new Parameter(one.name(), one.getClass().getSimpleName(), one.doc()))
            .toList();
    return new Stage(name, params, declarers, JsonParams.of(stage));
  }
}
