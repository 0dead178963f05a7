package io.sqltcg.sql.source;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqlInputTest {
  private static final String TEXT = "-- café, 5 €\nSELECT 'größe'\nFROM t\n".repeat(2000);

  private static SqlInput bytes(byte[] content) {
    return SqlInput.stream("in.sql", new ByteArrayInputStream(content));
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,false",
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16LE,false",
    "UTF-16BE,true",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void decodesEveryEncodingAndLineEnd(String charset, boolean marked) {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      SqlInput input =
          bytes(
              ((marked ? "\ufeff" : "") + TEXT.replace("\n", lineEnd))
                  .getBytes(Charset.forName(charset)));
      assertThat(input.read().text()).isEqualTo(TEXT);
      assertThat(input.hasGuessedEncoding()).isEqualTo(charset.equals("windows-1252"));
    }
  }

  @Test
  void saysWhatAFileIsIfItIsNoScript() {
    assertThatThrownBy(() -> bytes("PGDMP\1\16\0".getBytes(StandardCharsets.UTF_8)).read())
        .hasMessageContaining("pg_restore");
    assertThatThrownBy(() -> bytes(new byte[64]).read())
        .hasMessage("cannot read in.sql: it is not text");
    assertThatThrownBy(() -> SqlInput.file(Path.of("absent.sql")).read())
        .hasMessage("cannot read absent.sql: there is no such file or folder");
  }

  @Test
  void fillsInOnlyThePlaceholdersThatHaveValues() {
    assertThat(SqlInput.text("t", "${a}.${b} $$ ${").with(Map.of("A", "${b}$")).read().text())
        .isEqualTo("${b}$.${b} $$ ${");
  }

  @Test
  void ordersAFolderAsFlywayDoes(@TempDir Path folder) throws IOException {
    assertThat(
            order(
                folder,
                "R__b.sql",
                "old/V10__c.sql",
                "V2_1__b.sql",
                "U2__undo.sql",
                "V2__a.sql",
                "R__a.sql",
                "afterMigrate.sql",
                "notes.txt"))
        .containsExactly(
            "V2__a.sql", "V2_1__b.sql", "V10__c.sql", "R__a.sql", "R__b.sql", "afterMigrate.sql");
  }

  @Test
  void startsAtTheLatestBaseline(@TempDir Path folder) throws IOException {
    assertThat(order(folder, "V1__a.sql", "B1__x.sql", "V2__b.sql", "B2__all.sql", "V3__c.sql"))
        .containsExactly("B2__all.sql", "V3__c.sql");
  }

  @Test
  void ordersOtherFoldersByNameWithoutTheirUndoScripts(@TempDir Path folder) throws IOException {
    assertThat(order(folder, "10_c.up.sql", "9_b.up.sql", "9_b.down.sql", ".hidden/1.sql"))
        .containsExactly("9_b.up.sql", "10_c.up.sql");
  }

  private static List<String> order(Path folder, String... names) throws IOException {
    for (String name : names) {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), "");
    }
    return SqlInput.at(folder).stream()
        .map(input -> Path.of(input.name()).getFileName().toString())
        .toList();
  }
}
