package qacluster.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.InputShape;
import qacluster.ml.feature.QaCategoryEncoder;
import qacluster.ml.feature.QaCategoryModel;
import qacluster.pipeline.CategoryCoder;
import qacluster.table.BroadcastValue;
import qacluster.table.PackedTable;
import qacluster.table.RowStep;
import qacluster.table.Views;

/** Adds a table's categories to its prepared numbers. */
final class CategoryEncoding {
  private CategoryEncoding() {}

  /** Without numbers, the column of their features is the empty name. */
  static Preprocessing added(Preprocessing numbers, InputShape shape, boolean oneHot) {
    PackedTable table = numbers.table();
    QaCategoryModel model = fit(numbers, shape, oneHot);
    int[] places = Stream.of(model.getInputCols()).mapToInt(table.schema()::fieldIndex).toArray();
    if (places.length == 0) {
      return numbers;
    }
    List<String> dropped = new ArrayList<>(List.of(shape.categoryCols()));
    model.setInputCols(
        Stream.of(model.getInputCols())
            .map(name -> name.substring(Input.CATEGORY.length()))
            .toArray(String[]::new));
    String numbersCol = numbers.featuresCol().isEmpty() ? Input.FEATURES : numbers.featuresCol();
    int prepared = table.schema().fieldIndex(numbersCol);
    // The report describes the numbers as they were read.
    dropped.addAll(numbersCol.equals(Input.FEATURES) ? List.of() : List.of(numbersCol));
    BroadcastValue<CategoryCoder> coder = new BroadcastValue<>(table.spark(), model.coder());
    StructField encoded =
        coder
            .value()
            .categories()
            .marking(
                DataTypes.createStructField(model.getOutputCol(), SQLDataTypes.VectorType(), true));
    return new Preprocessing(
        Stream.concat(numbers.stages().stream(), Stream.of(model)).toList(),
        table.replacedBy(
            RowStep.changing(
                table.schema(),
                dropped,
                new StructType().add(encoded),
                row ->
                    new Object[] {
                      coder.value().encode(row.getAs(prepared), RowStep.values(row, places))
                    }),
            "Encode the categories"),
        model.getOutputCol(),
        "",
        List.of(),
        numbers.remarks());
  }

  private static QaCategoryModel fit(Preprocessing numbers, InputShape shape, boolean oneHot) {
    try {
      return new QaCategoryEncoder()
          .setInputCols(shape.categoryCols())
          .setFeaturesCol(numbers.featuresCol())
          .setOneHot(oneHot)
          .setWeightCol(numbers.table().ifPresent(Input.WEIGHT))
          .setNoticeListener(notice -> numbers.remarks().notice(plain(notice)))
          .fit(Views.of(numbers.table()));
    } catch (UserError refusal) {
      throw new UserError(plain(String.valueOf(refusal.getMessage())), refusal);
    }
  }

  private static String plain(String text) {
    return text.replace(Input.CATEGORY, "");
  }
}
