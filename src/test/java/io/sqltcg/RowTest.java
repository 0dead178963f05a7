package io.sqltcg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class RowTest {
  private final Row row =
      new Row(
          List.of("id", "ID", "total", "note"),
          Arrays.asList(BigDecimal.ONE, new BigDecimal("3E+9"), new BigDecimal("9.50"), null));

  @Test
  void letterCaseMattersOnlyBetweenLookAlikes() {
    assertThat(row.getInt("id")).isOne();
    assertThat(row.getLong("ID")).isEqualTo(3_000_000_000L);
    assertThat(row.getString("TOTAL")).isEqualTo("9.50");
    assertThat(row).hasToString("{id=1, ID=3000000000, total=9.50, note=null}");
  }

  @Test
  void aValueIsNeverCutToFit() {
    assertThatThrownBy(() -> row.getLong("total")).hasMessageContaining("total is 9.50");
    assertThatThrownBy(() -> row.getInt("ID")).hasMessageContaining("an int cannot hold");
    assertThatThrownBy(() -> row.getInt("note")).hasMessageContaining("note is null");
    assertThatThrownBy(() -> row.get("totl")).hasMessageContaining("no column totl");
  }
}
