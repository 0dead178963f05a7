package io.sqltcg.verify;

import static org.assertj.core.api.Assertions.assertThat;

import io.sqltcg.sql.type.Datum;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class BagsTest {
  private static List<Datum> row(String number) {
    return List.of(new Datum.Numeric(new BigDecimal(number)));
  }

  private static boolean equal(List<Datum> left, List<Datum> right) {
    return Bags.compare(List.of(left), List.of(right), Set.of()).isEmpty();
  }

  @Test
  void comparesByValue() {
    assertThat(equal(row("1"), row("1.0"))).isTrue();
    assertThat(equal(row("1"), List.of(new Datum.Text("1")))).isTrue();
    assertThat(equal(row("1"), List.of(new Datum.Bool(true)))).isTrue();
    assertThat(equal(row("1"), List.of(new Datum.Text("01")))).isFalse();
    assertThat(equal(row("0"), List.of(Datum.NULL))).isFalse();
  }

  @Test
  void roundsFractionsButNotWholeNumbers() {
    assertThat(equal(row("0.3333333333333"), row("0.33333333333341"))).isTrue();
    assertThat(equal(row("0.333333333333"), row("0.333333333334"))).isFalse();
    assertThat(equal(row("1000000000000001"), row("1000000000000002"))).isFalse();
  }

  @Test
  void countsCopies() {
    Bags.Difference difference =
        Bags.compare(
            List.of(row("1"), row("1"), row("2")), List.of(row("3"), row("2"), row("1")), Set.of());
    assertThat(difference.missing()).containsExactly(row("1"));
    assertThat(difference.extra()).containsExactly(row("3"));
  }

  @Test
  void stillCountsRowsWhoseColumnsAreUnchecked() {
    Bags.Difference difference =
        Bags.compare(List.of(row("1")), List.of(row("2"), row("3")), Set.of(0));
    assertThat(difference.missing()).isEmpty();
    assertThat(difference.extra()).hasSize(1);
  }
}
