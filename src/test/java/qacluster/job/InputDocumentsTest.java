package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.UserError;
import qacluster.input.Input;

class InputDocumentsTest extends InputFixture {
  @Test
  void uciKeepsEmptyDocumentsWhateverTheOrderOfRows() {
    write("uci/vocab.x.txt", "apple\npear\n");
    write("uci/docword.x.txt", "5\n2\n4\n4 2 70000\n2 1 1\n4 1 3\n2 1 2\n");
    for (int bytes : new int[] {8, 1000}) {
      Input input = inSmallPartitions(bytes, () -> documents(folder.resolve("uci")));
      assertThat(show(input))
          .containsExactly(
              "1|[0.0, 0.0]", "2|[3.0, 0.0]", "3|[0.0, 0.0]", "4|[3.0, 70000.0]", "5|[0.0, 0.0]");
      assertThat(input.featureNames()).containsExactly("apple", "pear");
      assertThat(input.firstWordNumber()).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      docword.a | 2/2/1/1 1 0.37   | line 4: 0.37 is not a word count
      docword.a | 2/2/1/1 1 -1     | line 4: -1 is not a word count
      docword.a | 2/2/1/1 1 NaN    | line 4: 'NaN' is not a word count
      docword.a | 2/2/1/1 3 1      | line 4: word '3'
      docword.a | 2/2/1/0 1 1      | line 4: document '0'
      docword.a | 2/2/3/1 1 1      | has 1 row, but its header announces 3
      docword.a | 1 1 1            | line 1: a UCI file begins
      a.txt     | 0 1:1/0 1:0.37   | line 2: 0.37 is not a word count
      a.txt     | 0 1:1/0 1:nan    | line 2: a word count is missing
      a.txt     | 0 1:1/0 1:1 1:2  | line 2: index 1 occurs twice
      a.txt     | 0 1:1/0 2:x      | line 2: '2:x' is not index:number
      a.txt     | 5 0:1            | --zero-based
      a.ldac    | 1 0:1/3 0:1 1:1  | line 2: an LDA-C line
      a.csv     | cat,dog/1,2/-1,0 | line 3: -1 is not a word count
      a.csv     | who,n/Ann,1      | --text-column or --feature-columns
      a.jsonl   | {"text":"a"}/{"te | line 2: the JSON is not valid
      a.jsonl   | {"text":"a"}{"text":"b"} | line 1: the JSON is not valid
      a.jsonl   | {"text":"a"}/[1] | is not a JSON object
      """)
  void aFaultIsNamed(String name, String lines, String message) {
    assertThatThrownBy(() -> documents(write(name, lines.replace('/', '\n'))))
        .isInstanceOf(UserError.class)
        .hasMessageContainingAll(name, message);
  }

  @Test
  void libsvmAndLdacAreToldApart() {
    assertThat(show(documents(write("a.txt", "2 2:5 0:1\n0\n1 1:2\n"))))
        .containsExactly("0|[1.0, 0.0, 5.0]", "1|[0.0, 0.0, 0.0]", "2|[0.0, 2.0, 0.0]");
    assertThat(show(documents(write("b.txt", "1 2:5\n1 1:1 2:1\n1 1:2\n"))))
        .containsExactly("0|1|[0.0, 5.0]", "1|1|[1.0, 1.0]", "2|1|[2.0, 0.0]");
    assertThat(show(points(write("c", "# header\n+1 qid:3 2:0.5 # note\n-1 1:-2 \n"))))
        .containsExactly("0|+1|[0.0, 0.5]", "1|-1|[-2.0, 0.0]");
    assertThat(show(points(write("d", "7 0:1 1:2\n"), "--zero-based")))
        .containsExactly("0|7|[1.0, 2.0]");
  }

  @Test
  void aVocabularyMustCoverTheWords() {
    Path counts = write("a.ldac", "1 1:2\n");
    assertThat(documents(counts, "--vocabulary", write("v", "a\nb\nc\n").toString()).dimensions())
        .isEqualTo(3);
    assertThatThrownBy(() -> documents(counts, "--vocabulary", write("v", "a\n").toString()))
        .hasMessageContainingAll("2 words", "1 line");
  }

  @Test
  void jsonKeysMayComeInAnyOrderOrNotAtAll() {
    Path file =
        write(
            "a.jsonl",
            """
        {"id": 5, "text": "one", "meta": {"size": 1.5}}

        {"meta": {"size": 2}, "text": null, "label": "x", "id": 6}
        {"id": 7, "meta": {"size": 3}}
        """);
    assertThat(show(documents(file))).containsExactly("5|null|one", "6|x|", "7|null|");
    assertThat(show(points(file)))
        .containsExactly("5|null|[1.5]|one", "6|x|[2.0]|", "7|null|[3.0]|");
    assertThatThrownBy(() -> points(write("b.jsonl", "{\"v\":[1,2]}\n{\"v\":[1]}")))
        .hasMessageContainingAll("line 2", "1 value", "have 2");
  }

  @Test
  void aBlankLineIsAnEmptyDocumentExceptAtTheEnd() {
    assertThat(show(documents(write("a.txt", "one, \"two\n\n \nthree\n\n\n"))))
        .containsExactly("0|one, \"two", "1|", "2|", "3|three");
    Path gaps = write("b.txt", "a" + "\n".repeat(20) + "b\n");
    assertThat(show(inSmallPartitions(8, () -> documents(gaps))))
        .hasSize(21)
        .endsWith("19|", "20|b");
  }

  @Test
  void aFileIsADocumentWithItsPathAndFolder() {
    write("news/sport/1.txt", "a goal\nand more");
    write("news/art/2.txt", "");
    assertThat(show(documents(folder.resolve("news"))))
        .containsExactly("art/2.txt|art|", "sport/1.txt|sport|a goal\nand more");
    assertThat(show(documents(folder.resolve("news"), "--document-per", "line")))
        .containsExactly("0|a goal", "1|and more");
  }

  @Test
  void aTableGivesItsTextOrItsCounts() {
    String prose = "a sentence that is long enough to be taken for prose";
    assertThat(
            show(
                documents(
                    write("a.csv", "who,likes,post\nAnn,3," + prose + "\nBo,4," + prose + "\n"))))
        .containsExactly("0|" + prose, "1|" + prose);
    assertThat(show(documents(write("b.csv", "text\none two\n\"\"\nNA\n"))))
        .containsExactly("0|one two", "1|", "2|NA");
    assertThat(
            show(documents(write("c.tsv", "ham\tsee you\nham\tcall me\n"), "--label-column", "1")))
        .containsExactly("0|ham|see you", "1|ham|call me");
    Input counts = documents(write("d.csv", "id,cat,text\na,1,0\nb,2,3\n"));
    assertThat(show(counts)).containsExactly("a|[1.0, 0.0]", "b|[2.0, 3.0]");
    assertThat(counts.featureNames()).containsExactly("cat", "text");
  }
}
