package qacluster;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SecretsTest {
  @ParameterizedTest
  @CsvSource({
    "ftp://ann:hunter2@host/a.csv, ftp://***@host/a.csv",
    "hdfs://ann:p@ss@host:8020/a@b.csv, hdfs://***@host:8020/a@b.csv",
    "s3a://KEY:se/cr+et@bucket/a, s3a://***@bucket/a",
    "https://token@host/a.csv, https://***@host/a.csv",
    "https://host/a.csv?sv=1&sig=ab%2Fc, https://host/a.csv?***",
    "https://host/a.csv%3FX-Amz-Signature=ab, https://host/a.csv%3F***"
  })
  void aUrisSecretsAreHidden(String uri, String shown) {
    assertThat(Secrets.outOfUri(uri)).isEqualTo(shown);
    assertThat(Secrets.outOfText("Cannot read " + uri + ": gone. See '" + uri + "'."))
        .isEqualTo("Cannot read " + shown + ": gone. See '" + shown + "'.");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hdfs://host:8020/user/ann@example.org/a.csv",
        "abfss://container@account.dfs.core.windows.net/a",
        "hdfs://host/year=202?/month=1/part-?.csv",
        "/data/a:b@c?d=e"
      })
  void otherPathsStay(String uri) {
    assertThat(Secrets.outOfUri(uri)).isEqualTo(uri);
  }

  @Test
  void aKnownSecretIsHiddenWithoutItsUri() {
    Secrets secrets = new Secrets();
    secrets.learn("--input=s3a://KEY:first/sec ond@bucket/a?sig=signed");
    assertThat(secrets.hide("No host KEY:first. Bad port sec ond@bucket. No a?sig=signed."))
        .isEqualTo("No host KEY:***. Bad port ***@bucket. No a?***.");
  }
}
