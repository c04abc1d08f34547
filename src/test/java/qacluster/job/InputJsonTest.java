package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.UserError;

/** Files that are one JSON object. */
class InputJsonTest extends InputFixture {
  private Path json(String name, String content) {
    return write(name, content.replace('\'', '"'));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'data':[{'a':1.5,'b':2},{'a':3,'b':4}]}",
        "{'count':2,'links':{'next':[1]},'points':[{'a':1.5,'b':2},{'a':3,'b':4}],'ok':true}",
        "{'errors':[{'code':1}],'results':[{'a':1.5,'b':2},{'a':3,'b':4}]}",
        "{'took':3,'hits':{'total':2,'hits':[{'a':1.5,'b':2},{'a':3,'b':4}]}}",
        "{'embeddings':[[1.5,2],[3,4]]}",
        "{'columns':['a','b'],'data':[[1.5,2],[3,4]]}"
      })
  void anArrayOfRowsIsFoundWithinItsWrapper(String content) {
    for (Path file :
        List.of(
            json("t.json", content),
            json("t", content),
            json("p.json", content.replace("{", "{\n")))) {
      assertThat(show(points(file))).containsExactly("0|[1.5, 2.0]", "1|[3.0, 4.0]");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'a':{'7':1.5,'9':3},'b':{'7':2,'9':4}}",
        "{'a':{'7':1.5,'9':3},'b':{'9':4,'7':2}}",
        "{'7':{'a':1.5,'b':2},'9':{'a':3,'b':4}}",
        "{'columns':['a','b'],'index':[7,9],'data':[[1.5,2],[3,4]]}",
        "{'data':[[1.5,2],[3,4]],'index':[7,9],'columns':[0,1]}",
        "{'schema':{'fields':[{'name':'index'}],'primaryKey':['index']},'data':[{'index':7,'a':1.5,'b':2},{'index':9,'a':3,'b':4}]}"
      })
  void everyOrientOfPandasGivesTheTableWithItsIndexAsIds(String content) {
    assertThat(show(points(json("t.json", content))))
        .containsExactly("7|[1.5, 2.0]", "9|[3.0, 4.0]");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'x':{'p':1,'q':2},'kind':{'p':'u','q':'v'}}",
        "{'p':{'x':1,'kind':'u'},'q':{'x':2,'kind':'v'}}"
      })
  void typesTellRowsFromColumns(String content) {
    assertThat(show(points(json("t.json", content)))).containsExactly("p|[1.0]", "q|[2.0]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      {'a':{'p':1,'q':2},'b':{'p':3,'q':4}}             | could be rows or columns
      {'0':{'0':1,'1':2},'1':{'0':3,'1':4}}             | could be rows or columns
      {'2019':{'p':1,'q':2},'2020':{'p':3,'q':4}}       | could be rows or columns
      {'0':{'p':1,'q':2,'r':3},'1':{'p':4,'q':5,'r':6}} | could be rows or columns
      {'train':[{'a':1}],'test':[{'a':2}]}              | any of train, test
      {'columns':['a'],'data':[[1],[2,3]]}              | in row 2, the row does not have one value
      {'columns':['a','a'],'data':[[1,2]]}              | two columns are called 'a'
      {'columns':['a'],'index':[0],'data':[[1],[2]]}    | differ in length
      {'a':{'0':1,'1':2},'b':{'0':3}}                   | in row 2, the value of column 'b' is missing
      {'data':[{'a':1},{'a':2}                          | the JSON is not valid
      """)
  void whatIsAmbiguousOrFaultyIsRefused(String content, String message) {
    assertThatThrownBy(() -> points(json("t.json", content), "--missing", "refuse"))
        .isInstanceOf(UserError.class)
        .hasMessageContainingAll("t.json", message);
  }

  @Test
  void pagesAreReadAsTheFirstIs() {
    json("in/1.json", "{'page':1,'data':[{'a':1},{'a':2}]}");
    json("in/2.json", "{'page':2,'data':[]}");
    json("in/3.json", "");
    json("in/4.json", "{'data':[{'a':3}],'page':3}");
    assertThat(show(inSmallPartitions(10, () -> points(folder.resolve("in")))))
        .containsExactly("0|[1.0]", "1|[2.0]", "2|[3.0]");
    json("in/5.json", "{'error':'too many requests'}");
    assertThatThrownBy(() -> points(folder.resolve("in")))
        .hasMessageContainingAll("5.json", "one layout");
  }

  @Test
  void anObjectThatIsARowStaysOne() {
    String order = "{'total':2.5,'items':[{'n':1},{'n':2}]}";
    json("in/1.json", order);
    json("in/2.json", order);
    assertThat(show(points(folder.resolve("in")))).containsExactly("0|[2.5]", "1|[2.5]");
    assertThat(show(points(json("a.jsonl", order)))).containsExactly("0|[2.5]");
    assertThat(show(points(json("a.json", order), "--format", "jsonl"))).containsExactly("0|[2.5]");
    assertThat(show(points(json("a.json", order), "--feature-columns", "total")))
        .containsExactly("0|[2.5]");
    assertThat(show(documents(json("b.json", "{'text':'one','data':[{'n':1}]}"))))
        .containsExactly("0|one");
    assertThat(show(points(json("c.json", "{'user':{'age':3.5},'geo':{'lat':1.5}}"))))
        .containsExactly("0|[3.5, 1.5]");
  }

  @Test
  void theLimitOnARowDoesNotApplyToTheWrapper() {
    String row = "{'a':1.5,'note':[['" + "x".repeat(1 << 18) + "']]}";
    assertThat(points(json("t.json", "{'data':[" + (row + ",").repeat(270) + row + "]}")).count())
        .isEqualTo(271);
  }
}
